#pragma once

#include <memory>

#include "reference/recycling/distance_code.hpp"

namespace lzcheck::reference::recycling {

/// A match whose distance is still open, with all the bits that come between the last such distance
/// and its own: block headers, literals, and its length. The last message has only those bits.
struct Message {
  Bits known = {};
  std::size_t position = 0;
  std::uint32_t length = 0;
  std::shared_ptr<const DistanceCode> code = {};

  bool is_match() const { return code != nullptr; }

  /// Found afresh each time, since the sets of all matches together can be 126 times as many
  /// distances as the data has bytes.
  Choice choice(ByteView data) const {
    return code->choice_among(find_copies(data, position, length));
  }
};

/// Dubé and Beaudoin 2005, section 3.3, the first phase: gzip's parse, blocks and codes.
std::vector<Message> find_messages(ByteView data, const RecyclingDesign& design);

}  // namespace lzcheck::reference::recycling
