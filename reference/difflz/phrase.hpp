#pragma once

#include <cstdint>
#include <functional>

#include "lzcheck/bytes.hpp"
#include "lzcheck/difflz_variant.hpp"

// Fenwick's "Differential Ziv-Lempel Text Compression", as docs/formats/difflz.md interprets it.
namespace lzcheck::reference::difflz {

inline constexpr std::uint32_t window = 15872;
inline constexpr std::uint32_t min_match = 3;

/// The data symbol after the 256 differences.
inline constexpr unsigned end_of_file = 256;

/// Section 4: a phrase of the "fuller VQ" version stops "on a sequence of fewer than about 5
/// matched bytes".
inline constexpr std::size_t vq_run = 5;

/// A phrase in its stream, for listings and statistics.
struct Phrase {
  std::size_t position = 0;  ///< Its offset in the uncompressed data.
  std::uint32_t displacement = 0;
  ByteView bytes = {};         ///< The decoded bytes; valid only while the observer runs.
  std::size_t mismatches = 0;  ///< How many of them differ from the reference phrase.
  double start = 0;            ///< In bits from the start of the payload.
  double displacement_bits = 0;
  double data_bits = 0;  ///< Without the end-of-file symbol.
};

using Observer = std::function<void(const Phrase&)>;

}  // namespace lzcheck::reference::difflz
