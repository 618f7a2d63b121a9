#include "reference/deflate/bit_source.hpp"

#include "lzcheck/error.hpp"

namespace lzcheck::reference {

unsigned BitReader::bit() {
  const std::optional<std::uint8_t> byte = peek_byte();
  if (!byte)
    throw DataError(ErrorKind::truncated, offset_, "the input ends before the stream does");
  const unsigned value = (*byte >> (offset_ % 8)) & 1U;
  if (++offset_ % 8 == 0) chunk_ = chunk_.subspan(1);
  return value;
}

std::optional<std::uint8_t> BitReader::peek_byte() {
  if (chunk_.empty()) chunk_ = source_.next();
  if (chunk_.empty()) return std::nullopt;
  return chunk_.front();
}

}  // namespace lzcheck::reference
