#pragma once

#include "lzcheck/codec.hpp"
#include "lzcheck/fixed_fields.hpp"

// The two classic codecs, as docs/formats/lz77.md and docs/formats/lzss.md define them.
namespace lzcheck::optimized {

Bytes encode_lz77(ByteView data, const FixedFields& fields);
Decoded decode_lz77(ByteView stream, const FixedFields& fields, std::uint64_t max_output);

Bytes encode_lzss(ByteView data, const FixedFields& fields);
Decoded decode_lzss(ByteView stream, const FixedFields& fields, std::uint64_t max_output);

}  // namespace lzcheck::optimized
