#include "conformance/vectors/pins.hpp"

#include <fmt/core.h>

#include "conformance/registry/coding.hpp"
#include "conformance/vectors/catalog.hpp"
#include "conformance/vectors/encoder_inputs.hpp"
#include "support/io/digest.hpp"

namespace lzcheck::conformance {
namespace {

/// Longer inputs are pinned without our stream, to keep the check quick.
constexpr std::uint64_t max_encoded = 40 * kibibyte;

/// Long content is summed as the pieces and counts that make it.
std::string digest_of(const Content& content) {
  if (content.size() <= 4 * mebibyte) return sha256(*content.open());
  std::string recipe;
  for (const Content::Piece& piece : content.pieces())
    recipe += fmt::format("{}*{} ", sha256(*piece.bytes), piece.times);
  return sha256(as_bytes(recipe));
}

std::string line(std::string_view id, std::string_view demand, const std::string& facts) {
  return fmt::format("{:.16} {} {}\n", sha256(as_bytes(facts)), demand, id);
}

}  // namespace

std::string pins_of(const Codec& codec) {
  std::string text;
  for (const Vector& vector : every_vector_of(codec, true)) {
    std::string facts = digest_of(vector.stream) + sha256(vector.dictionary);
    if (vector.expect == Expect::accept) facts += digest_of(vector.output);
    for (const auto& [name, value] : vector.parameters) facts += fmt::format(" {}={}", name, value);
    text +=
        line(vector.id, fmt::format("{} {}", name_of(vector.level), name_of(vector.expect)), facts);
  }
  const auto large =
      codec.traits.is_one_block ? std::vector<EncoderInput>() : large_encoder_inputs();
  for (const auto& inputs : {encoder_inputs(codec), large}) {
    for (const EncoderInput& input : inputs) {
      std::string facts = digest_of(input.data);
      if (!input.dictionary.empty()) facts += sha256(input.dictionary);
      const Coding coding = {.settings = {.dictionary = input.dictionary}};
      if (input.data.size() <= max_encoded)
        facts += sha256(compress(codec, input.data.bytes(), coding));
      text += line(fmt::format("{}/encode/{}", codec.name, input.name), "must encode", facts);
    }
  }
  return text;
}

}  // namespace lzcheck::conformance
