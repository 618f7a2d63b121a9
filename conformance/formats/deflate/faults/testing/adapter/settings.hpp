#pragma once

#include <cstddef>

namespace lzcheck::conformance::planted {

inline constexpr std::size_t largest_window = 32768;
inline constexpr std::size_t largest_stored_block = 65535;

enum class Strategy { standard, filtered, huffman, rle, fixed };

/// The encoder's settings, which streaming_faults.inc explains.
struct Settings {
  int level = 6;
  int memory = 8;
  int window_bits = 15;
  Strategy strategy = Strategy::standard;

  std::size_t window() const { return std::size_t{1} << window_bits; }
  std::size_t block_tokens() const { return std::size_t{64} << memory; }
  bool is_lazy() const { return level >= 4; }
};

}  // namespace lzcheck::conformance::planted
