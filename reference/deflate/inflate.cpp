#include "reference/deflate/inflate.hpp"

#include "lzcheck/error.hpp"
#include "reference/deflate/block_codes.hpp"

namespace lzcheck::reference {
namespace {

/// 3.2.4. "Any bits of input up to the next byte boundary are ignored."
void read_stored_block(BitReader& bits, OutputStream& output, Observer& observer) {
  read_field(bits, Field::padding, bits.bits_to_boundary(), observer);
  const Element len = read_field(bits, Field::len, 16, observer);
  const Element nlen = read_field(bits, Field::nlen, 16, observer);
  if (nlen.value != 0xFFFF - len.value) {
    throw DataError(ErrorKind::stored_length, nlen.start,
                    "a stored block's NLEN is not the one's complement of its LEN");
  }
  for (std::uint32_t i = 0; i < len.value; ++i) {
    const Element byte = read_field(bits, Field::stored_byte, 8, observer);
    output.put(static_cast<std::uint8_t>(byte.value), byte.start);
  }
}

/// 3.2.3, "loop (until end of block code recognized)".
void read_compressed_data(BitReader& bits, const BlockCodes& codes, OutputStream& output,
                          Observer& observer, const Dialect& dialect) {
  while (true) {
    const std::uint64_t start = bits.offset();
    const unsigned value = codes.literals.decode(bits);
    if (value < end_of_block) {
      observer.element({Field::literal, start, bits.offset(), value});
      output.put(static_cast<std::uint8_t>(value), start);
    } else if (value == end_of_block) {
      observer.element({Field::block_end, start, bits.offset()});
      return;
    } else {
      const std::uint32_t length = read_length(bits, value, start, dialect);
      const std::uint32_t distance = read_distance(bits, codes.distances, dialect);
      observer.element({Field::match, start, bits.offset(), length, value, distance});
      output.copy(length, distance, start);
    }
  }
}

/// Returns BFINAL.
bool read_block(BitReader& bits, OutputStream& output, Observer& observer, const Dialect& dialect) {
  const Element header = read_field(bits, Field::block_header, 3, observer);
  switch (header.value / 2) {
    case 0b00:
      read_stored_block(bits, output, observer);
      break;
    case 0b01:
      read_compressed_data(bits, fixed_codes(), output, observer, dialect);
      break;
    case 0b10:
      read_compressed_data(bits, read_dynamic_codes(bits, observer), output, observer, dialect);
      break;
    default:
      throw DataError(ErrorKind::reserved_block_type, header.start,
                      "a block has the reserved type 3");
  }
  return header.value % 2 == 1;
}

}  // namespace

void inflate(BitReader& bits, OutputStream& output, Observer& observer, const Dialect& dialect) {
  try {
    for (bool last_block = false; !last_block;)
      last_block = read_block(bits, output, observer, dialect);
  } catch (const DataError&) {
    output.flush();  // Deliver the data before the error: it may be all that is recoverable.
    throw;
  }
  output.flush();
  read_field(bits, Field::padding, bits.bits_to_boundary(), observer);
}

}  // namespace lzcheck::reference
