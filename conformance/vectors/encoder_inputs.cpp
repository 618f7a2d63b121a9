#include "conformance/vectors/encoder_inputs.hpp"

#include <fmt/core.h>

#include "conformance/registry/registry.hpp"
#include "conformance/vectors/encoder_inputs/families.hpp"
#include "conformance/vectors/encoder_inputs/patterns.hpp"
#include "lzcheck/limits.hpp"

namespace lzcheck::conformance {

std::vector<EncoderInput> generic_encoder_inputs(const Wanted& wanted) {
  using namespace encoder_data;
  Inputs inputs;
  add_part(inputs, wanted, "short/", add_short);
  add_part(inputs, wanted, "run/ period/", add_runs);
  add_part(inputs, wanted, "noise/", add_noise);
  add_part(inputs, wanted, "window/", add_window_edges);
  add_part(inputs, wanted, "match/", add_matches);
  add_part(inputs, wanted, "skewed/", add_skewed);
  add_part(inputs, wanted, "finder/", add_match_finders);
  // Longer inputs test counters, which do not depend on the level.
  for (EncoderInput& input : inputs) input.at_every_level = input.data.size() <= mebibyte;
  return inputs;
}

std::vector<EncoderInput> encoder_inputs(const Codec& codec, const Wanted& wanted) {
  std::vector<EncoderInput> inputs = generic_encoder_inputs(wanted);
  if (codec.encoder_inputs == nullptr) return inputs;
  for (EncoderInput& input : codec.encoder_inputs(wanted)) {
    if (input.dictionary.empty() || codec.traits.takes_dictionary)
      inputs.push_back(std::move(input));
  }
  return inputs;
}

std::vector<EncoderInput> large_encoder_inputs() {
  std::vector<EncoderInput> inputs;
  const Bytes piece = encoder_data::joined({prose(1000), Bytes(mebibyte - 1000, 0)});
  for (const unsigned power : {31U, 32U}) {
    inputs.push_back({fmt::format("large/past-2-to-the-{}", power),
                      fmt::format("More than 2^{} bytes, with matches across that mark", power),
                      Content()
                          .append(piece, (std::uint64_t{1} << power) / piece.size())
                          .append(prose(100000))});
  }
  return inputs;
}

std::vector<InputKind> input_kinds(const Codec& codec) {
  std::vector<InputKind> kinds = {{"text", prose},
                                  {"noise", noise},
                                  {"one-run",
                                   [](std::size_t size, std::uint64_t seed) {
                                     constexpr std::uint8_t values[] = {0x00, 0xFF, 'a'};
                                     return Bytes(size, values[seed % std::size(values)]);
                                   }},
                                  {"records", encoder_data::binary_records},
                                  {"edited-copies", encoder_data::edited_copies},
                                  {"medley", medley}};
  if (codec.input_kinds != nullptr) {
    for (const InputKind& kind : codec.input_kinds()) kinds.push_back(kind);
  }
  return kinds;
}

}  // namespace lzcheck::conformance
