#include "optimized/deflate/inflate/gzip_header.hpp"

#include <array>
#include <string>

#include "lzcheck/error.hpp"
#include "optimized/kernels/checksums.hpp"

namespace lzcheck::optimized::inflate {

bool GzipHeader::read(BitInput& input) {
  // The usual start, with no flag set, needs no CRC and leaves only the hints to skip.
  if (field_ == Field::id1 && input.unread() >= 10 && input.has(32) &&
      low_bits(input.buffer.bits, 32) == (unsigned{first_byte} | 0x8BU << 8 | 8U << 16)) {
    input.buffer.drop(32);
    input.fill();
    input.buffer.drop(8 * bytes_to_skip_);
    field_ = Field::end;
  }
  while (field_ != Field::end) {
    const unsigned size = field_ == Field::extra_size || field_ == Field::crc ? 2 : 1;
    if (!input.has(8 * size)) return false;
    const std::uint64_t offset = input.offset();
    const std::uint32_t value = input.take(8 * size);
    const bool complete = accept(value, offset);
    const std::array bytes = {static_cast<std::uint8_t>(value),
                              static_cast<std::uint8_t>(value >> 8)};
    crc_ = crc32(ByteView(bytes).first(size), crc_);
    if (!complete) continue;
    do {
      field_ = static_cast<Field>(static_cast<int>(field_) + 1);
    } while (!present(field_));
  }
  return true;
}

bool GzipHeader::present(Field field) const {
  switch (field) {
    case Field::extra_size:
      return (flags_ & 0x04) != 0;
    case Field::extra:
      return bytes_to_skip_ > 0;
    case Field::name:
      return (flags_ & 0x08) != 0;
    case Field::comment:
      return (flags_ & 0x10) != 0;
    case Field::crc:
      return (flags_ & 0x02) != 0;
    default:
      return true;
  }
}

bool GzipHeader::accept(std::uint32_t value, std::uint64_t offset) {
  switch (field_) {
    case Field::id1:
    case Field::id2:
      if (value == (field_ == Field::id1 ? first_byte : 0x8BU)) return true;
      throw DataError(ErrorKind::bad_magic, field_ == Field::id1 ? offset : offset - 8,
                      "not a gzip member: it does not start with the bytes 1f 8b");
    case Field::method:
      if (value == 8) return true;
      throw DataError(ErrorKind::unsupported_method, offset,
                      "the compression method is " + std::to_string(value) + ", not 8 (Deflate)");
    case Field::flags:
      flags_ = value;
      if (value < 0x20) return true;
      throw DataError(ErrorKind::reserved_bits, offset, "a reserved bit of FLG is set");
    case Field::extra_size:
      bytes_to_skip_ = value;
      return true;
    case Field::hints:
    case Field::extra:
      return --bytes_to_skip_ == 0;
    case Field::crc:
      if (value == (crc_ & 0xFFFF)) return true;
      throw DataError(ErrorKind::header_checksum, offset,
                      "the header's CRC16 does not match the header");
    default:
      return value == 0;  // A name or a comment.
  }
}

}  // namespace lzcheck::optimized::inflate
