#include "optimized/range/range_decoder.hpp"

namespace lzcheck::optimized {

void RangeDecoder::fail(ErrorKind kind, std::uint64_t offset) {
  switch (kind) {
    case ErrorKind::empty_alphabet:
      throw DataError(kind, offset,
                      "the stream needs a symbol from an alphabet whose symbols are all excluded");
    case ErrorKind::range_overflow:
      throw DataError(kind, offset,
                      "the range coder's value lies above the last symbol's interval");
    default:
      throw DataError(kind, offset, "the range coder's value is not zero after the last symbol");
  }
}

std::uint32_t RangeDecoder::peek_at_end(ByteView input, std::size_t position, std::size_t needed) {
  if (input.size() - position < needed) {
    throw DataError(ErrorKind::truncated, 8 * input.size(),
                    "the input ends before the range coder's last byte");
  }
  std::uint32_t word = 0;
  for (std::size_t i = 0; i < needed; ++i) {
    word |= std::uint32_t{input[position + i]} << (24 - 8 * i);
  }
  return word;
}

}  // namespace lzcheck::optimized
