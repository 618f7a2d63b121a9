#include "conformance/formats/deflate/encoder_inputs/deflate_inputs.hpp"

#include "conformance/formats/deflate/encoder_inputs/families.hpp"
#include "reference/deflate/alphabets.hpp"

namespace lzcheck::conformance {

std::vector<EncoderInput> deflate_encoder_inputs(const Wanted& wanted) {
  using namespace encoder_data;
  Inputs inputs;
  add_part(inputs, wanted, "costly/", add_costly_runs);
  add_part(inputs, wanted, "longest/", add_longest_codewords);
  add_part(inputs, wanted, "tokens/ slide/", add_buffer_edges);
  add_part(inputs, wanted, "header/", add_header_shapes);
  add_part(inputs, wanted, "border/", add_block_type_borders);
  add_part(inputs, wanted, "dictionary/",
           [](Inputs& all) { add_dictionaries(all, reference::deflate_window); });
  return inputs;
}

std::vector<EncoderInput> deflate64_encoder_inputs(const Wanted& wanted) {
  std::vector<EncoderInput> inputs = deflate_encoder_inputs(wanted);
  encoder_data::add_part(inputs, wanted, "far/ long/", encoder_data::add_deflate64_limits);
  return inputs;
}

std::vector<InputKind> deflate_input_kinds() {
  return {{"costly-literals", encoder_data::costly_literals},
          {"costly-matches", encoder_data::costly_matches},
          {"block-type-border", encoder_data::on_any_border}};
}

}  // namespace lzcheck::conformance
