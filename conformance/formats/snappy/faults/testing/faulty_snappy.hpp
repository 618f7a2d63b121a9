#pragma once

#include "conformance/bytewise/testing/faulty_calls.hpp"

// A Snappy codec that makes the mistake which bytewise::planted_fault names. Each list of names
// stands beside the code that makes those mistakes.
namespace lzcheck::conformance::snappy {

extern const std::string_view raw_decoder_faults;
extern const std::string_view raw_encoder_faults;
extern const std::string_view chunk_decoder_faults;
extern const std::string_view chunk_encoder_faults;

void faulty_decode_raw(ByteView raw, bytewise::Window& window);
Bytes faulty_encode_raw(ByteView data, ByteView history);
std::size_t faulty_bound(std::size_t size);

std::shared_ptr<bytewise::PieceDecoder> faulty_chunk_decoder();
std::shared_ptr<bytewise::PieceEncoder> faulty_chunk_encoder();

}  // namespace lzcheck::conformance::snappy
