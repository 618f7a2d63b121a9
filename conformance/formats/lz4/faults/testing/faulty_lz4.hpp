#pragma once

#include "conformance/bytewise/testing/faulty_calls.hpp"

// An LZ4 codec that makes the mistake which bytewise::planted_fault names. Each list of names
// stands beside the code that makes those mistakes.
namespace lzcheck::conformance::lz4 {

extern const std::string_view block_decoder_faults;
extern const std::string_view block_encoder_faults;
extern const std::string_view frame_decoder_faults;
extern const std::string_view frame_encoder_faults;

void faulty_decode_block(ByteView block, bytewise::Window& window);
Bytes faulty_encode_block(ByteView data, ByteView history);
std::size_t faulty_bound(std::size_t size);

std::shared_ptr<bytewise::PieceDecoder> faulty_frame_decoder();
std::shared_ptr<bytewise::PieceEncoder> faulty_frame_encoder();

}  // namespace lzcheck::conformance::lz4
