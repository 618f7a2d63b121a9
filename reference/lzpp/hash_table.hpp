#pragma once

#include <vector>

#include "lzcheck/bytes.hpp"
#include "lzcheck/token.hpp"

namespace lzcheck::reference::lzpp {

/// 2.1, "Buffers and hash table".
class HashTable {
 public:
  explicit HashTable(ByteView data) : data_(data) {}

  /// Step 2.1: the longest substring that the table knows for position `w`, the nearest of equals;
  /// length 0 if there is none. `w` must not decrease between calls.
  Match longest(std::size_t w);

 private:
  std::vector<std::uint32_t>& list_for(std::size_t position);

  ByteView data_;
  std::vector<std::vector<std::uint32_t>> lists_{65536};  ///< Absolute indexes, oldest first.
  std::uint32_t entered_ = 0;
};

}  // namespace lzcheck::reference::lzpp
