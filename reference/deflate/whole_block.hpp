#pragma once

#include "reference/deflate/bit_sink.hpp"
#include "reference/deflate/dialect.hpp"
#include "reference/deflate/gzip_parse.hpp"

namespace lzcheck::reference {

/// Writes a block from BFINAL to its end, with the type and codes that GNU gzip would choose.
void write_block(BitWriter& bits, const ParsedBlock& block,
                 const Dialect& dialect = deflate_dialect);

}  // namespace lzcheck::reference
