#pragma once

#include "reference/deflate/dialect.hpp"
#include "reference/deflate/observer.hpp"
#include "reference/deflate/prefix_code.hpp"

namespace lzcheck::reference {

/// The two codes of a compressed block.
struct BlockCodes {
  PrefixCode literals;  ///< Literal bytes, end-of-block and lengths.
  PrefixCode distances;
};

/// RFC 1951, 3.2.6.
const BlockCodes& fixed_codes();

/// RFC 1951, 3.2.7: reads from HLIT to the last code length.
BlockCodes read_dynamic_codes(BitSource& bits, Observer& observer);

/// RFC 1951, 3.2.5: the length that `symbol`, read at `start`, and its extra bits stand for.
std::uint32_t read_length(BitSource& bits, unsigned symbol, std::uint64_t start,
                          const Dialect& dialect = deflate_dialect);

/// RFC 1951, 3.2.5: a distance symbol and its extra bits.
std::uint32_t read_distance(BitSource& bits, const PrefixCode& code,
                            const Dialect& dialect = deflate_dialect);

}  // namespace lzcheck::reference
