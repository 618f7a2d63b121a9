#include "reference/deflate/bit_source.hpp"

#include "lzcheck/error.hpp"

namespace lzcheck::reference {

void BitReader::next_chunk() {
  if (!peek_byte())
    throw DataError(ErrorKind::truncated, offset_, "the input ends before the stream does");
}

std::optional<std::uint8_t> BitReader::peek_byte() {
  if (chunk_.empty()) chunk_ = source_.next();
  if (chunk_.empty()) return std::nullopt;
  return chunk_.front();
}

}  // namespace lzcheck::reference
