#pragma once

#include "reference/deflate/bit_sink.hpp"
#include "reference/deflate/gzip_parse.hpp"

namespace lzcheck::reference {

/// From BFINAL to the block's end, with the type and the codes that GNU gzip gives it.
void write_block(BitWriter& bits, const ParsedBlock& block);

}  // namespace lzcheck::reference
