#include "conformance/properties/testing/codec_cases.hpp"

#include <fmt/core.h>

#include <array>

#include "conformance/properties/testing/codec_agreement.hpp"

namespace lzcheck::conformance {
namespace {

/// Any level, and parameters that are mostly the defaults or at an end of their range.
Settings random_settings(const Codec& codec, Random& random) {
  Settings settings;
  if (const std::size_t index = random.below(codec.levels.size() + 1); index < codec.levels.size())
    settings.level = codec.levels[index];
  for (const Parameter& parameter : codec.parameters) {
    const auto any =
        static_cast<std::uint32_t>(random.between(parameter.least, parameter.greatest));
    const std::array choices = {parameter.default_value, parameter.least, parameter.greatest, any};
    settings.parameters[parameter.name] = choices.at(random.below(choices.size()));
  }
  return settings;
}

std::string describe_choices(const Coding& coding, std::size_t chunk_size) {
  std::string text = fmt::format("raw={} level={} max-output={} chunk-size={}", coding.raw,
                                 coding.settings.level, coding.settings.max_output, chunk_size);
  for (const auto& [name, value] : coding.settings.parameters) {
    text += fmt::format(" {}={}", name, value);
  }
  return text;
}

}  // namespace

PropertyCase round_trip_case(const Codec& codec, std::size_t size, Random& random) {
  const Coding coding = {.raw = random.below(2) == 0, .settings = random_settings(codec, random)};
  const std::size_t chunk_size = random.between(1, 300);
  return {
      random_data(size, random),
      [=, &codec](ByteView data) { return encode_disagreement(codec, data, coding, chunk_size); },
      describe_choices(coding, chunk_size)};
}

PropertyCase damaged_stream_case(const Codec& codec, std::size_t size, Random& random) {
  Coding coding = {.raw = true, .settings = random_settings(codec, random)};
  coding.settings.max_output = 2 * size + 1000;
  Bytes stream = compress(codec, random_data(size, random), coding);
  if (!stream.empty()) {  // A stream that does not mark its end can be empty.
    for (std::size_t flips = random.below(4); flips > 0; --flips) {
      stream[random.below(stream.size())] ^= static_cast<std::uint8_t>(1U << random.below(8));
    }
    if (random.below(3) == 0) stream.resize(random.below(stream.size()));
  }
  if (random.below(3) == 0) {
    const std::uint64_t seed = random.next();
    append(stream, noise(random.below(100), seed));
  }
  const std::size_t chunk_size = random.between(1, 50);
  return {
      std::move(stream),
      [=, &codec](ByteView input) { return decode_disagreement(codec, input, coding, chunk_size); },
      describe_choices(coding, chunk_size)};
}

}  // namespace lzcheck::conformance
