#pragma once

#include <bit>
#include <vector>

#include "lzcheck/bytes.hpp"
#include "optimized/recycling/candidates.hpp"

namespace lzcheck::optimized::channel {

using encoder::PackedToken;

/// A match has fewer than 2^15 copies, so a group's count of ways stays below 2^63.
constexpr bool is_full(std::uint64_t ways) { return ways >> 48 != 0; }

constexpr unsigned whole_bits(std::uint64_t ways) {
  return static_cast<unsigned>(63 - std::countl_zero(ways));
}

/// Cuts a block into groups, and gives a group's matches the distances that spell a number.
///
/// A number needs the counts of copies of the whole group before any copy can be picked, so the
/// copies are kept. Those of one block can be hundreds of times its size; it is therefore cut into
/// stretches of groups, of which one is kept at a time. Ordinary data has one stretch a block.
class Chooser {
 public:
  struct Group {
    std::size_t closer;  ///< The token that fills it, or the count of tokens for end-of-block.
    unsigned bits;
    std::size_t end;  ///< Its members are those from the end of the group before up to this.
    std::size_t stretch;
  };

  /// Copies the data, to pad it.
  explicit Chooser(ByteView data);

  /// Takes up the block whose `tokens` start at `position`, and makes each group spell 0. Blocks
  /// may come in any order.
  void load(std::size_t position, std::span<PackedToken> tokens);

  std::span<const Group> groups() const { return groups_; }

  /// Calls `take` with the count of copies of each match that has several.
  template <class Take>
  void for_each_count(Take take) const {
    for (const Member& member : members_) take(member.copies);
  }

  /// Once for a group at most. Groups are quickest in rising or in falling order.
  void choose(std::size_t group, std::uint64_t number);

 private:
  /// A match with more than one copy.
  struct Member {
    std::size_t position;
    std::uint32_t token;
    std::uint32_t copies;
    std::size_t first_interval;  ///< In `intervals_`, while its stretch is kept.
  };

  recycling::Candidates find(std::size_t position, unsigned length);
  void keep(std::size_t stretch);

  Bytes data_;
  recycling::CandidateFinder finder_;
  std::size_t reached_ = 0;  ///< The position that the finder was last given.

  std::span<PackedToken> tokens_;
  std::vector<Member> members_;
  std::vector<Group> groups_;
  std::vector<std::size_t> stretches_;  ///< The first member of each, and one past the last.
  std::size_t kept_ = 0;
  std::vector<recycling::Interval> intervals_;
};

}  // namespace lzcheck::optimized::channel
