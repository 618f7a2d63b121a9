#include "reference/deflate/gzip_file.hpp"

#include <string>

#include "lzcheck/error.hpp"
#include "reference/deflate/checksums.hpp"
#include "reference/deflate/inflate.hpp"
#include "reference/deflate/summing_sink.hpp"

namespace lzcheck::reference {
namespace {

constexpr std::uint8_t id1 = 31;
constexpr std::uint8_t id2 = 139;

// 2.3.1: the bits of FLG. Bit 0, FTEXT, is only a hint.
constexpr std::uint32_t fhcrc = 1U << 1;
constexpr std::uint32_t fextra = 1U << 2;
constexpr std::uint32_t fname = 1U << 3;
constexpr std::uint32_t fcomment = 1U << 4;
constexpr std::uint32_t reserved = 0b111U << 5;

/// Reads a member's header, and keeps the CRC-32 of its bytes so far.
class HeaderReader {
 public:
  HeaderReader(BitReader& bits, Observer& observer) : bits_(bits), observer_(observer) {}

  void read() {
    const std::uint32_t flg = read_fixed_part();
    if ((flg & fextra) != 0) {
      const std::uint32_t xlen = field(Field::xlen, 2).value;
      for (std::uint32_t i = 0; i < xlen; ++i) field(Field::extra_byte, 1);
    }
    if ((flg & fname) != 0) read_zero_terminated(Field::name_byte);
    if ((flg & fcomment) != 0) read_zero_terminated(Field::comment_byte);
    if ((flg & fhcrc) != 0) read_crc16();
  }

 private:
  /// 2.1: the least significant byte comes first.
  Element field(Field name, unsigned bytes) {
    const Element element = read_field(bits_, name, 8 * bytes, observer_);
    for (unsigned i = 0; i < bytes; ++i) {
      const auto byte = static_cast<std::uint8_t>(element.value >> (8 * i));
      crc_ = crc32({&byte, 1}, crc_);
    }
    return element;
  }

  /// Returns FLG.
  std::uint32_t read_fixed_part() {
    const std::uint64_t start = bits_.offset();
    if (field(Field::id1, 1).value != id1 || field(Field::id2, 1).value != id2) {
      throw DataError(ErrorKind::bad_magic, start,
                      "not a gzip member: it does not start with the bytes 1f 8b");
    }
    const Element cm = field(Field::cm, 1);
    if (cm.value != 8) {
      throw DataError(
          ErrorKind::unsupported_method, cm.start,
          "the compression method is " + std::to_string(cm.value) + ", not 8 (Deflate)");
    }
    const Element flg = field(Field::gzip_flg, 1);
    if ((flg.value & reserved) != 0) {
      throw DataError(ErrorKind::reserved_bits, flg.start, "a reserved bit of FLG is set");
    }
    field(Field::mtime, 4);
    field(Field::xfl, 1);
    field(Field::os, 1);
    return flg.value;
  }

  void read_zero_terminated(Field name) {
    while (field(name, 1).value != 0) {
    }
  }

  void read_crc16() {
    const std::uint32_t expected = crc_ % 65536;
    const Element crc16 = field(Field::crc16, 2);
    if (crc16.value != expected) {
      throw DataError(ErrorKind::header_checksum, crc16.start,
                      "the header's CRC16 does not match the header");
    }
  }

  BitReader& bits_;
  Observer& observer_;
  std::uint32_t crc_ = 0;
};

/// 2.3. Returns the size of the member's data.
std::uint64_t read_member(BitReader& bits, Sink& output, std::uint64_t limit, Observer& observer) {
  HeaderReader(bits, observer).read();

  SummingSink<crc32, 0> data(output);
  OutputStream stream(data, {}, limit);
  inflate(bits, stream, observer);

  const Element crc = read_field(bits, Field::crc32, 32, observer);
  if (crc.value != data.checksum()) {
    throw DataError(ErrorKind::checksum_mismatch, crc.start,
                    "the data's CRC-32 differs from the one in the trailer");
  }
  const Element isize = read_field(bits, Field::isize, 32, observer);
  if (isize.value != data.size() % (std::uint64_t{1} << 32)) {
    throw DataError(ErrorKind::length_mismatch, isize.start,
                    "ISIZE is " + std::to_string(isize.value) + ", but the data has length " +
                        std::to_string(data.size()));
  }
  return data.size();
}

}  // namespace

void read_gzip_file(BitReader& bits, Sink& output, std::uint64_t limit, Observer& observer) {
  do {
    limit -= read_member(bits, output, limit, observer);
  } while (bits.peek_byte() == id1);
}

}  // namespace lzcheck::reference
