#pragma once

#include <array>
#include <cstdint>
#include <cstring>
#include <span>

#include "optimized/assert.hpp"

namespace lzcheck::optimized::inflate {

inline constexpr unsigned max_code_bits = 15;

/// The symbols of a code, listed under the lengths of their codewords. A header gives the lengths
/// in the order of the symbols, so filing each as it is read sorts them into canonical order, and
/// no later pass has to visit the symbols that have no codeword.
template <std::size_t Symbols>
class SymbolsByLength {
 public:
  /// A header repeats a length other than 0 at most this often.
  static constexpr unsigned longest_run = 6;

  void clear() { counts_ = {}; }

  void add(unsigned length, unsigned symbol) {
    symbols_[length][counts_[length]++] = static_cast<std::uint16_t>(symbol);
  }

  /// Adds `count` symbols from `first` on, with the same stores whatever the count. The list of
  /// length 0 takes garbage.
  void add_run(unsigned length, unsigned first, unsigned count) {
    LZCHECK_ASSERT(counts_[length] <= Symbols && (length == 0 || count <= longest_run),
                   "two words hold the run, and its list has room for them");
    constexpr std::uint64_t lanes = 0x0001000100010001;
    const std::uint64_t low = first * lanes + 0x0003000200010000;
    const std::uint64_t high = low + 4 * lanes;
    const unsigned place = counts_[length];
    counts_[length] = place + count;
    std::memcpy(&symbols_[length][place], &low, sizeof low);
    std::memcpy(&symbols_[length][place + 4], &high, sizeof high);
  }

  /// Takes back the last `count` symbols of a length.
  void remove(unsigned length, unsigned count) { counts_[length] -= count; }

  std::span<const std::uint16_t> of_length(unsigned length) const {
    return {symbols_[length].data(), counts_[length]};
  }

 private:
  std::array<unsigned, max_code_bits + 1> counts_;
  std::array<std::array<std::uint16_t, Symbols + 8>, max_code_bits + 1> symbols_;
};

}  // namespace lzcheck::optimized::inflate
