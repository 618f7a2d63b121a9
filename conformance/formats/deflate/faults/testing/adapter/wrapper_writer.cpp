#include "conformance/formats/deflate/faults/testing/adapter/wrapper_writer.hpp"

#include <algorithm>

#include "conformance/formats/deflate/faults/testing/adapter/streaming_fault.hpp"
#include "optimized/kernels/checksums.hpp"

namespace lzcheck::conformance::planted {
namespace {

void append_big_endian(Bytes& bytes, std::uint32_t word) {
  for (const int shift : {24, 16, 8, 0}) bytes.push_back(static_cast<std::uint8_t>(word >> shift));
}

void append_little_endian(Bytes& bytes, std::uint32_t word) {
  append_big_endian(bytes, __builtin_bswap32(word));
}

/// CMF and FLG, with an FCHECK of 0.
int zlib_header(int window_bits, int level, bool has_dictid) {
  const int flevel = level < 2 ? 0 : level < 6 ? 1 : level == 6 ? 2 : 3;
  return (window_bits - 8) << 12 | 8 << 8 | flevel << 6 | (has_dictid ? 32 : 0);
}

}  // namespace

void WrapperWriter::reset(ByteView dictionary) {
  has_dictid_ = framing_ == Framing::zlib && !dictionary.empty();
  if (has(dictid_of_dictionary_tail))
    dictionary = dictionary.last(std::min(dictionary.size(), settings_.window()));
  dictid_ = optimized::adler32(dictionary);
  restart_checksum();
}

void WrapperWriter::add(ByteView data) {
  size_ += static_cast<std::uint32_t>(data.size());
  if (framing_ == Framing::zlib) checksum_ = optimized::adler32(data, checksum_);
  if (framing_ == Framing::gzip) checksum_ = optimized::crc32(data, checksum_);
}

Bytes WrapperWriter::header(int level) const {
  if (framing_ == Framing::deflate) return {};
  if (framing_ == Framing::gzip) return {0x1F, 0x8B, 8, 0, 0, 0, 0, 0, 0, 255};
  const bool assumes_full_window =
      has(fcheck_with_dictionary_assumes_full_window) && has_dictid_ && level >= 7;
  const int checked =
      zlib_header(assumes_full_window ? 15 : settings_.window_bits,
                  has(first_level_change_breaks_fcheck) ? settings_.level : level, has_dictid_);
  const int word = zlib_header(settings_.window_bits, level, has_dictid_) + 31 - checked % 31;
  Bytes bytes = {static_cast<std::uint8_t>(word >> 8), static_cast<std::uint8_t>(word)};
  if (has_dictid_) append_big_endian(bytes, dictid_);
  return bytes;
}

Bytes WrapperWriter::trailer() const {
  Bytes bytes;
  if (framing_ == Framing::zlib) append_big_endian(bytes, checksum_);
  if (framing_ == Framing::gzip) {
    append_little_endian(bytes, checksum_);
    append_little_endian(bytes, size_);
  }
  return bytes;
}

}  // namespace lzcheck::conformance::planted
