#include "conformance/formats/snappy/faults/testing/faulty_snappy.hpp"

namespace lzcheck::conformance::planting {

FormatFaults snappy_faults() {
  using namespace bytewise;
  using namespace snappy;
  FormatFaults format = {.adapter = [](const Codec& codec, const std::string& fault) {
    planted_fault = fault;
    return codec.traits.is_one_block
               ? block_adapter(codec, {faulty_decode_raw, faulty_encode_raw, faulty_bound})
               : frame_adapter(codec, faulty_chunk_decoder(), faulty_chunk_encoder());
  }};
  for (const std::string_view names : {window_faults, raw_decoder_faults})
    list_faults(format.faults, {"snappy", "snappy", "decode", ""}, names);
  for (const std::string_view names : {parse_faults, raw_encoder_faults})
    list_faults(format.faults, {"snappy", "snappy", "encode", ""}, names);
  for (const std::string_view names : {chunk_decoder_faults, decoding_call_faults})
    list_faults(format.faults, {"snappy", "snappy-framed", "decode", ""}, names);
  for (const std::string_view names : {chunk_encoder_faults, encoding_call_faults})
    list_faults(format.faults, {"snappy", "snappy-framed", "encode", ""}, names);
  return format;
}

}  // namespace lzcheck::conformance::planting
