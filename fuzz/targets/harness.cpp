#include "fuzz/targets/harness.hpp"

#include <fmt/core.h>

#include <memory>

#include "fuzz/mutator/recipe.hpp"
#include "fuzz/targets/grey_areas.hpp"

namespace lzcheck::fuzz {
namespace {

using conformance::Codec;

/// For coders that want more room than they fill.
constexpr std::size_t slack = 4 * kibibyte;

/// Both buffers are allocated at their exact sizes, so that ASan sees one byte too many.
std::optional<Bytes> call(Coder coder, ByteView input, std::size_t capacity) {
  const auto copy = std::make_unique<std::uint8_t[]>(input.size());
  std::ranges::copy(input, copy.get());
  const auto output = std::make_unique<std::uint8_t[]>(capacity);
  const std::ptrdiff_t count = coder(copy.get(), input.size(), output.get(), capacity);
  if (count < 0) return std::nullopt;
  if (static_cast<std::size_t>(count) > capacity) {
    throw std::length_error("the function returns more than its capacity");
  }
  return Bytes(output.get(), output.get() + count);
}

/// The exact size, or a little less.
std::size_t tight_capacity(std::size_t size, const Input& input) {
  return size - std::min<std::size_t>(size, input.output_chunk);
}

std::string check_valid(Coder decode, const Input& input, const Bytes& data) {
  const std::optional<Bytes> roomy = call(decode, input.body, data.size() + slack);
  if (!roomy) return "a valid stream is refused";
  if (*roomy != data) {
    return fmt::format("the data is wrong from byte {} of {}",
                       std::ranges::mismatch(*roomy, data).in2 - data.begin(), data.size());
  }
  const std::optional<Bytes> tight = call(decode, input.body, tight_capacity(data.size(), input));
  return !tight || *tight == data ? "" : "the data is wrong or cut where the room is tight";
}

std::string check_decoder(const Codec& codec, Coder decode, bool lenient, const Input& input) {
  const ByteView stream = input.body;
  const Settings settings = {.max_output = max_decoded(codec)};
  const auto is_accepted = [&] { return call(decode, stream, settings.max_output + slack); };
  if (!codec.framing || !grey_areas_of(*codec.framing, stream, settings).any) {
    try {
      const Decoded expected = codec.reference.decode(stream, settings);
      if (expected.consumed == stream.size()) return check_valid(decode, input, expected.data);
    } catch (const DataError& error) {
      if (!is_accepted() || lenient || error.kind() == ErrorKind::output_limit) return "";
      return "an invalid stream is accepted: " + error.describe();
    }
  }
  is_accepted();
  return "";
}

std::string check_encoded(const Codec& codec, ByteView stream, const Bytes& data) {
  try {
    const Decoded decoded = codec.reference.decode(stream, {.max_output = data.size()});
    if (decoded.data != data) return "the stream decodes to other data";
    return decoded.consumed == stream.size() ? "" : "bytes follow the stream's end";
  } catch (const DataError& error) {
    return "the stream is invalid: " + error.describe();
  }
}

std::string check_encoder(const Codec& codec, Coder encode, const Input& input) {
  const Bytes data = expand_recipe(input.body, max_encoded(codec));
  const std::optional<Bytes> roomy = call(encode, data, 8 * data.size() + slack);
  if (!roomy) return "data is refused, though there is room for eight times its size";
  if (std::string mismatch = check_encoded(codec, *roomy, data); !mismatch.empty()) return mismatch;
  const std::optional<Bytes> tight = call(encode, data, tight_capacity(roomy->size(), input));
  return !tight || tight == roomy ? "" : check_encoded(codec, *tight, data);
}

/// Keeps the mutator from building streams for settings that the function is never told.
Mutator with_default_settings(Mutator mutator) {
  const auto reset = [](Input& input) {
    input = {.output_chunk = input.output_chunk, .body = std::move(input.body)};
  };
  mutator.edit = [reset, edit = mutator.edit](Input& input, Random& random) {
    reset(input);
    edit(input, random);
  };
  mutator.mend = [reset, mend = mutator.mend](Input& input) {
    reset(input);
    mend(input);
  };
  return mutator;
}

}  // namespace

Target user_decode_target(std::string_view codec_name, Coder decode, bool lenient) {
  const Codec& codec = conformance::find_codec(codec_name);
  return {codec.name + "-decoder",
          [=, &codec](const Input& input) { return check_decoder(codec, decode, lenient, input); },
          with_default_settings(stream_mutator(codec))};
}

Target user_encode_target(std::string_view codec_name, Coder encode) {
  const Codec& codec = conformance::find_codec(codec_name);
  return {codec.name + "-encoder",
          [=, &codec](const Input& input) { return check_encoder(codec, encode, input); },
          data_mutator(codec)};
}

}  // namespace lzcheck::fuzz
