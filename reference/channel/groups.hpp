#pragma once

#include <bit>
#include <vector>

#include "lzcheck/bytes.hpp"
#include "lzcheck/token.hpp"

// Dubé and Beaudoin 2006, section 4: matches with k1, k2, ... copies can be written in k1 k2 ...
// ways. A group numbers the ways of a few matches, with one digit for each.
namespace lzcheck::reference::channel {

/// A group is full when it has this many ways.
inline constexpr std::uint64_t full_group = std::uint64_t{1} << 48;

/// How many bits a choice among `ways` spells, whatever those bits are.
inline unsigned bits_among(std::uint64_t ways) {
  return static_cast<unsigned>(std::bit_width(ways)) - 1;
}

struct Group {
  struct Member {
    std::size_t token;     ///< Its index in the block.
    std::size_t position;  ///< Of its bytes in the data.
    std::uint32_t copies;
  };

  std::vector<Member> members = {};
  std::uint64_t ways = 1;

  /// The token that fills the group; if none does, end-of-block, which is one past the last.
  std::size_t closer = 0;
};

/// The groups of a block whose `tokens` start at `position`. Each match is in one.
std::vector<Group> groups_of(ByteView data, std::size_t position, const std::vector<Token>& tokens);

/// Gives the group's matches the distances that spell `number`.
void choose(ByteView data, const Group& group, std::uint64_t number, std::vector<Token>& tokens);

}  // namespace lzcheck::reference::channel
