#include "reference/lzpp/hash_table.hpp"

#include <algorithm>

#include "reference/deflate/checksums.hpp"
#include "reference/lzpp/message.hpp"

namespace lzcheck::reference::lzpp {

Match HashTable::longest(std::size_t w) {
  const std::size_t limit = std::min(max_dl, data_.size() - w);
  if (limit < min_dl) return {};

  for (; entered_ < w; ++entered_) {
    std::vector<std::uint32_t>& list = list_for(entered_);
    // "Before adding a new index to such a list, the oldest index is removed."
    if (list.size() == max_items) list.erase(list.begin());
    list.push_back(entered_);
  }

  Match best;
  const std::vector<std::uint32_t>& list = list_for(w);
  for (auto index = list.rbegin(); index != list.rend() && best.length < limit; ++index) {
    if (w - *index > buff_size) break;
    if (data_[*index + best.length] != data_[w + best.length]) continue;  // It cannot be longer.
    std::uint32_t length = 0;
    while (length < limit && data_[*index + length] == data_[w + length]) ++length;
    if (length >= min_dl && length > best.length) {
      best = {length, static_cast<std::uint32_t>(w - *index)};
    }
  }
  return best;
}

/// "CRC32(x0, x1, x2, x3) mod 65536".
std::vector<std::uint32_t>& HashTable::list_for(std::size_t position) {
  return lists_[crc32(data_.subspan(position, 4)) % 65536];
}

}  // namespace lzcheck::reference::lzpp
