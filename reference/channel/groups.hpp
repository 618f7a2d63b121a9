#pragma once

#include <bit>
#include <vector>

#include "lzcheck/bytes.hpp"
#include "lzcheck/token.hpp"

// Dubé and Beaudoin 2006, section 4: matches that have k1, k2, ... copies in the window can be
// written in k1 * k2 * ... ways. A group of consecutive matches treats its combination as one
// mixed-radix number, in which each match's choice of copy is a digit.
namespace lzcheck::reference::channel {

/// A group is closed once it has this many combinations.
inline constexpr std::uint64_t group_limit = std::uint64_t{1} << 48;

/// The number of arbitrary bits that a choice among `combinations` can encode: floor(log2).
inline unsigned bits_carried(std::uint64_t combinations) {
  return static_cast<unsigned>(std::bit_width(combinations)) - 1;
}

struct Group {
  struct Member {
    std::size_t token;     ///< Its index in the block.
    std::size_t position;  ///< Where its bytes start in the data.
    std::uint32_t copies;
  };

  std::vector<Member> members = {};
  std::uint64_t combinations = 1;

  /// The index of the match that brings the group to its limit. If none does, this is the index of
  /// end-of-block, one past the last token.
  std::size_t closing_token = 0;
};

/// The groups of a block whose `tokens` start at `position`. Each match belongs to one group.
std::vector<Group> groups_of(ByteView data, std::size_t position, const std::vector<Token>& tokens);

/// Gives the group's matches the distances that encode `number`.
void choose(ByteView data, const Group& group, std::uint64_t number, std::vector<Token>& tokens);

}  // namespace lzcheck::reference::channel
