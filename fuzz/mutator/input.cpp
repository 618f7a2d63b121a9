#include "fuzz/mutator/input.hpp"

#include "fuzz/mutator/recipe.hpp"
#include "support/io/byte_reader.hpp"

namespace lzcheck::fuzz {
namespace {

using conformance::Codec;

constexpr std::size_t choice_bytes = 9;
constexpr std::size_t max_dictionary_recipe = 255;
constexpr std::size_t max_dictionary = 70 * kibibyte;

}  // namespace

std::size_t max_decoded(const Codec& codec) {
  return (codec.traits.reference_is_slow ? 96 : 320) * kibibyte;
}

std::size_t max_encoded(const Codec& codec) {
  return (codec.traits.reference_is_slow ? 20 : 200) * kibibyte;
}

Input Input::parse(ByteView bytes) {
  MemorySource source(bytes);
  ByteReader reader(source);
  Bytes choices = reader.take(choice_bytes);
  choices.resize(choice_bytes);
  return {.input_chunk = choices[0],
          .output_chunk = choices[1],
          .limit = static_cast<std::uint16_t>(choices[2] | choices[3] << 8),
          .level = choices[4],
          .parameters = {choices[5], choices[6], choices[7]},
          .dictionary = reader.take(choices[8]),
          .body = reader.take(bytes.size())};
}

std::optional<Input> Input::of(const Codec& codec, const conformance::Vector& vector) {
  Input input = {.dictionary = recipe_for(vector.dictionary)};
  if (input.dictionary.size() > max_dictionary_recipe ||
      choice_bytes + input.dictionary.size() + vector.stream.size() > max_input_size) {
    return std::nullopt;
  }
  input.body = vector.stream.bytes();
  for (std::size_t i = 0; i < codec.parameters.size(); ++i) {
    const auto given = vector.parameters.find(codec.parameters[i].name);
    if (given == vector.parameters.end()) continue;
    input.parameters.at(i) =
        static_cast<std::uint8_t>(given->second - codec.parameters[i].least + 1);
  }
  return input;
}

Bytes Input::bytes() const {
  const std::size_t kept = std::min(dictionary.size(), max_dictionary_recipe);
  Bytes all = {input_chunk,
               output_chunk,
               static_cast<std::uint8_t>(limit),
               static_cast<std::uint8_t>(limit >> 8),
               level,
               parameters[0],
               parameters[1],
               parameters[2],
               static_cast<std::uint8_t>(kept)};
  append(all, ByteView(dictionary).first(kept));
  append(all, body);
  return all;
}

std::size_t chunk_size(std::uint8_t choice) {
  if (choice == 0) return 400'000;
  return (std::size_t{choice} % 16 + 1) << (choice / 16);
}

Chosen::Chosen(const Codec& codec, const Input& input) {
  if (codec.traits.takes_dictionary) {
    dictionary_ = expand_recipe(input.dictionary, max_dictionary);
    settings_.dictionary = dictionary_;
  }
  settings_.max_output = input.limit == 0 ? max_decoded(codec) : input.limit - 1U;
  // Parameters beyond the third share the three bytes, each as a further digit of one of them.
  std::array<std::uint64_t, 3> digits = {};
  for (std::size_t i = 0; i < codec.parameters.size(); ++i) {
    const conformance::Parameter& parameter = codec.parameters[i];
    const std::uint8_t choice = input.parameters.at(i % digits.size());
    std::uint64_t& rest = digits.at(i % digits.size());
    if (i < digits.size()) rest = choice - 1U;
    const std::uint64_t span = std::uint64_t{parameter.greatest} - parameter.least + 1;
    settings_.parameters[parameter.name] =
        choice == 0 ? parameter.default_value
                    : parameter.least + static_cast<std::uint32_t>(rest % span);
    rest /= span;
  }
  if (input.level > 0 && !codec.levels.empty()) {
    level_ = codec.levels[(input.level - 1U) % codec.levels.size()];
  }
}

Settings Chosen::for_encoding() const {
  return {.level = level_, .parameters = settings_.parameters, .dictionary = dictionary_};
}

}  // namespace lzcheck::fuzz
