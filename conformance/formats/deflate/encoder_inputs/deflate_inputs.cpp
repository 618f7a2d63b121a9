#include "conformance/formats/deflate/encoder_inputs/deflate_inputs.hpp"

#include "conformance/formats/deflate/encoder_inputs/families.hpp"
#include "reference/deflate/alphabets.hpp"

namespace lzcheck::conformance {

std::vector<EncoderInput> deflate_encoder_inputs() {
  using namespace encoder_data;
  Inputs inputs;
  for (const auto add : {add_costly_runs, add_longest_codewords, add_buffer_edges,
                         add_header_shapes, add_block_type_borders})
    add(inputs);
  add_dictionaries(inputs, reference::deflate_window);
  return inputs;
}

std::vector<EncoderInput> deflate64_encoder_inputs() {
  std::vector<EncoderInput> inputs = deflate_encoder_inputs();
  encoder_data::add_deflate64_limits(inputs);
  return inputs;
}

std::vector<InputKind> deflate_input_kinds() {
  return {{"costly-literals", encoder_data::costly_literals},
          {"costly-matches", encoder_data::costly_matches},
          {"block-type-border", encoder_data::on_any_border}};
}

}  // namespace lzcheck::conformance
