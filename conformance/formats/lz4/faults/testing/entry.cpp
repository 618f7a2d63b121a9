#include "conformance/formats/lz4/faults/testing/faulty_lz4.hpp"

namespace lzcheck::conformance::planting {

FormatFaults lz4_faults() {
  using namespace bytewise;
  using namespace lz4;
  FormatFaults format = {.adapter = [](const Codec& codec, const std::string& fault) {
    planted_fault = fault;
    return codec.traits.is_one_block
               ? block_adapter(codec, {faulty_decode_block, faulty_encode_block, faulty_bound})
               : frame_adapter(codec, faulty_frame_decoder(), faulty_frame_encoder());
  }};
  for (const std::string_view names : {window_faults, block_decoder_faults})
    list_faults(format.faults, {"lz4", "lz4-block", "decode", ""}, names);
  for (const std::string_view names : {parse_faults, block_encoder_faults})
    list_faults(format.faults, {"lz4", "lz4-block", "encode", ""}, names);
  for (const std::string_view names : {frame_decoder_faults, decoding_call_faults})
    list_faults(format.faults, {"lz4", "lz4", "decode", ""}, names);
  for (const std::string_view names : {frame_encoder_faults, encoding_call_faults})
    list_faults(format.faults, {"lz4", "lz4", "encode", ""}, names);
  return format;
}

}  // namespace lzcheck::conformance::planting
