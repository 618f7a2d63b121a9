#pragma once

#include <cstdint>

// The numbers of docs/formats/difflz.md.
namespace lzcheck::optimized::difflz {

inline constexpr std::uint32_t window = 15872;
inline constexpr std::uint32_t end_symbol = 256;

/// Displacements from here up have a second component.
inline constexpr std::uint32_t first_far = 128;

/// A phrase of `difflz-vq` continues past a mismatch that follows at least this many zeros.
inline constexpr std::size_t zeros_to_continue = 5;

}  // namespace lzcheck::optimized::difflz
