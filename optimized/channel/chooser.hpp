#pragma once

#include <bit>
#include <vector>

#include "lzcheck/bytes.hpp"
#include "optimized/recycling/candidates.hpp"

namespace lzcheck::optimized::channel {

using encoder::PackedToken;

/// A group closes at 2^48 combinations. A match has fewer than 2^15 copies, so the product stays
/// below 2^63.
constexpr bool is_full(std::uint64_t combinations) { return combinations >> 48 != 0; }

/// floor(log2): the number of arbitrary bits that a choice among `combinations` can encode.
constexpr unsigned bits_carried(std::uint64_t combinations) {
  return static_cast<unsigned>(63 - std::countl_zero(combinations));
}

/// Splits a block's matches into groups, and picks the distances that make a group encode a given
/// number (docs/formats/channel.md, "By distance").
///
/// No copy can be picked until every match of the group has had its copies counted, so the copies
/// are cached rather than searched for twice. For one block they can take hundreds of times its
/// size, so the groups are split into batches, and only one batch is cached at a time. Ordinary
/// data has one batch a block.
class Chooser {
 public:
  struct Group {
    /// The index of the match that closes the group, or the number of tokens if end-of-block does.
    std::size_t closing_token;
    unsigned bits;
    std::size_t end;  ///< Its members run from the previous group's `end` up to this index.
    std::size_t batch;
  };

  /// Copies the data, to pad it.
  explicit Chooser(ByteView data);

  /// Loads the block whose `tokens` start at `position`, and points each match at its closest copy,
  /// so that every group encodes 0. Blocks may come in any order.
  void load(std::size_t position, std::span<PackedToken> tokens);

  std::span<const Group> groups() const { return groups_; }

  /// Calls `take` with the count of copies of each match that has several.
  template <class Take>
  void for_each_count(Take take) const {
    for (const Member& member : members_) take(member.copies);
  }

  /// Sets the group's distances to encode `number`. Call it at most once a group; going through the
  /// groups in rising or falling order avoids repeated searches.
  void choose(std::size_t group, std::uint64_t number);

 private:
  /// A match with more than one copy.
  struct Member {
    std::size_t position;
    std::uint32_t token;
    std::uint32_t copies;
    std::size_t first_interval;  ///< In `intervals_`, while its batch is cached.
  };

  recycling::Candidates find(std::size_t position, unsigned length);
  void cache_batch(std::size_t batch);

  Bytes data_;
  recycling::CandidateFinder finder_;
  std::size_t reached_ = 0;  ///< The position that the finder was last given.

  std::span<PackedToken> tokens_;
  std::vector<Member> members_;
  std::vector<Group> groups_;
  std::vector<std::size_t> batch_starts_;  ///< Indexes into `members_`, then its size.
  std::size_t cached_batch_ = 0;
  std::vector<recycling::Interval> intervals_;
};

}  // namespace lzcheck::optimized::channel
