#pragma once

#include <memory>

#include "reference/recycling/distance_code.hpp"

namespace lzcheck::reference::recycling {

/// A match whose distance has not been chosen yet. `known` holds all the bits between the previous
/// match's distance and this one's: block headers, literals, and this match's length. The last
/// message is no match, and has only those bits.
struct Message {
  Bits known = {};
  std::size_t position = 0;
  std::uint32_t length = 0;
  std::shared_ptr<const DistanceCode> code = {};

  bool is_match() const { return code != nullptr; }

  /// Recomputed on each call rather than stored: the candidate sets of all matches together can
  /// hold 126 times as many distances as the data has bytes.
  Choice choice(ByteView data) const {
    return code->choice_among(find_copies(data, position, length));
  }
};

/// Dubé and Beaudoin 2005, section 3.3, the first phase: gzip's parse, blocks and codes.
std::vector<Message> find_messages(ByteView data, const RecyclingDesign& design);

}  // namespace lzcheck::reference::recycling
