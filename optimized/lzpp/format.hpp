#pragma once

#include <cstddef>
#include <cstdint>

// The numbers of docs/formats/lzpp.md.
namespace lzcheck::optimized::lzpp {

inline constexpr std::size_t header_bytes = 4;
inline constexpr std::uint32_t shortest_match = 4;
inline constexpr std::uint32_t longest_match = 65539;
inline constexpr std::uint32_t window = 1U << 21;

enum Flag : std::uint32_t { order_0_flag, match_flag, triple_flag, order_1_flag };

}  // namespace lzcheck::optimized::lzpp
