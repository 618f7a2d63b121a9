#pragma once

#include <functional>
#include <optional>

#include "lzcheck/codec.hpp"
#include "lzcheck/fixed_fields.hpp"
#include "lzcheck/token.hpp"

// The two classic codecs, as docs/formats/lz77.md and docs/formats/lzss.md define them.
namespace lzcheck::reference {

/// A match, a byte, or a match and then a byte. The message that ends a payload has neither.
struct FixedMessage {
  std::uint64_t bit_offset = 0;
  Match match = {};
  std::optional<std::uint8_t> byte = {};
};

/// Receives each valid message, with its offset in the uncompressed data.
using FixedObserver = std::function<void(const FixedMessage&, std::size_t position)>;

Bytes encode_lz77(ByteView data, const FixedFields& fields);
Decoded decode_lz77(ByteView stream, const FixedFields& fields, std::uint64_t max_output,
                    const FixedObserver& observer = {});

Bytes encode_lzss(ByteView data, const FixedFields& fields);
Decoded decode_lzss(ByteView stream, const FixedFields& fields, std::uint64_t max_output,
                    const FixedObserver& observer = {});

}  // namespace lzcheck::reference
