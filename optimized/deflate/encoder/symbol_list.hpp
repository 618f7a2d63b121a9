#pragma once

#include <array>
#include <cstdint>

#include "optimized/assert.hpp"
#include "optimized/deflate/encoder/huffman.hpp"

namespace lzcheck::optimized::encoder {

/// Some symbols of an alphabet. A small block uses few, in no pattern that a branch could learn, so
/// they are listed without branches first and all further work visits only the list.
class SymbolList {
 public:
  /// The symbols below `alphabet` that are `wanted`, in order.
  SymbolList(std::size_t alphabet, auto wanted) {
    LZCHECK_ASSERT(alphabet <= max_symbols, "the list can hold every symbol");
    std::size_t size = 0;
#pragma GCC unroll 4
    for (std::size_t symbol = 0; symbol < alphabet; ++symbol) {
      symbols_[size] = static_cast<std::uint16_t>(symbol);
      size += wanted(symbol) ? 1U : 0U;
    }
    size_ = size;
  }

  void push_back(std::size_t symbol) { symbols_[size_++] = static_cast<std::uint16_t>(symbol); }

  std::size_t size() const { return size_; }
  const std::uint16_t* begin() const { return symbols_.data(); }
  const std::uint16_t* end() const { return symbols_.data() + size_; }

 private:
  std::array<std::uint16_t, max_symbols + 1> symbols_;
  std::size_t size_;
};

}  // namespace lzcheck::optimized::encoder
