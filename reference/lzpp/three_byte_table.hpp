#pragma once

#include <array>

#include "lzcheck/bytes.hpp"
#include "reference/range/models.hpp"

// 1.5. The table holds each three-byte sequence that lies wholly in the last HT_LEN bytes of
// `before`, the data coded so far. A sequence's counter is the number of its occurrences there.
namespace lzcheck::reference::lzpp {

/// The bytes that the table is made of.
ByteView table_bytes(ByteView before);

bool is_in_table(ByteView before, ByteView sequence);

/// 2.1.2.1 (b): "with exclusions of sequences beginning with one of the excluded symbols".
void encode_sequence(RangeEncoder& coder, ByteView before, const SymbolSet& excluded,
                     ByteView sequence);
std::array<std::uint8_t, 3> decode_sequence(RangeDecoder& coder, ByteView before,
                                            const SymbolSet& excluded);

}  // namespace lzcheck::reference::lzpp
