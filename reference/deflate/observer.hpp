#pragma once

#include <cstdint>

#include "reference/deflate/alphabets.hpp"
#include "reference/deflate/bit_source.hpp"

namespace lzcheck::reference {

/// The data elements of the three RFCs, by their names there.
enum class Field {
  // RFC 1950
  cmf,
  zlib_flg,
  dictid,
  adler32,
  // RFC 1952
  id1,
  id2,
  cm,
  gzip_flg,
  mtime,
  xfl,
  os,
  xlen,
  extra_byte,
  name_byte,     ///< Including the terminating zero.
  comment_byte,  ///< Including the terminating zero.
  crc16,
  crc32,
  isize,
  // RFC 1951
  block_header,  ///< BFINAL + 2 * BTYPE.
  padding,       ///< Up to a byte boundary: before LEN, and after the last block.
  len,
  nlen,
  stored_byte,
  hlit,
  hdist,
  hclen,
  code_length_code,  ///< The length `value` for `symbol` of the code length alphabet.
  code_length,       ///< `symbol` of the code length alphabet, standing for `value` lengths.
  literal,
  match,  ///< Of length `value`, written with `symbol`, at `distance`.
  block_end,
};

struct Element {
  Field field;
  std::uint64_t start;  ///< The offset of its first bit.
  std::uint64_t end;    ///< The offset of the bit after its last.
  std::uint32_t value = 0;
  unsigned symbol = 0;
  std::uint32_t distance = 0;
};

/// Follows a decoder through a stream. It sees each element that could be read whole, before the
/// decoder checks it.
class Observer {
 public:
  virtual ~Observer() = default;
  virtual void element(const Element& /*element*/) {}

  /// A dynamic block's two codes, once all of their lengths are read.
  virtual void codes(const CodeLengths& /*literals*/, const CodeLengths& /*distances*/) {}
};

/// Reads a number of `width` bits, and reports it to the observer.
inline Element read_field(BitSource& bits, Field field, unsigned width, Observer& observer) {
  const std::uint64_t start = bits.offset();
  const std::uint32_t value = bits.number(width);
  const Element element = {field, start, bits.offset(), value};
  observer.element(element);
  return element;
}

}  // namespace lzcheck::reference
