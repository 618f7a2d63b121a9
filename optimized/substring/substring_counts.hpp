#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "lzcheck/bytes.hpp"

namespace lzcheck::optimized::substring {

/// The distinct substrings of one length in the window, and their weights (numbers of occurrences).
///
/// Rather than being rebuilt for each match, the counts are kept in a hash table that slides with
/// the window, and is brought up to date only when a match has this length. So a common length
/// costs one update for each byte of data, and a rare one at most a window for each match. The
/// substrings are never sorted: a rank is the number of heavier substrings, from a histogram, plus
/// the number of closer ones of equal weight, from a SIMD scan.
class SubstringCounts {
 public:
  /// `window` is a power of two, up to 32,768.
  SubstringCounts(std::uint32_t length, std::uint32_t window);

  /// Moves to the end of `before`, which is not empty and continues the data of the last call.
  /// `scratch` holds the overlapping copies until `close`.
  void open(ByteView before, Bytes& scratch);

  /// Removes the overlapping copies again, since the next position has different ones.
  void close();

  // Call these between open() and close(). Ranks go by falling weight, then by closest distance.

  /// How many substrings have each weight or more.
  std::span<const std::uint16_t> at_least() const { return at_least_; }

  std::uint32_t rank_of(std::uint32_t distance) const;
  std::uint32_t distance_of(std::uint32_t rank) const;

 private:
  /// An index of `entries_`; 0 is none.
  using Id = std::uint16_t;

  /// A start position modulo the window.
  using Slot = std::uint16_t;

  struct Entry {
    std::uint32_t hash;
    Slot closest;
    Id next;  ///< In its bucket, or among the free entries.
  };

  Slot slot_at(std::uint32_t distance) const;
  const std::uint8_t* text_of(Slot slot) const;
  std::uint32_t count_weight(std::uint16_t weight, std::uint32_t from, std::uint32_t to) const;

  void clear();
  void add_whole(std::size_t end);
  void add_overlapping(Bytes& scratch);
  Slot add(Slot slot, std::uint64_t rolling_hash);
  void remove(Slot slot, Slot closest);

  std::uint32_t length_;
  std::uint32_t mask_;
  ByteView before_;
  /// The overlapping copies, `length_` bytes each, in order of distance.
  const std::uint8_t* overlapping_ = nullptr;

  /// The start positions of the whole substrings that are counted.
  std::size_t begin_ = 0;
  std::size_t end_ = 0;

  std::vector<Id> buckets_;
  std::vector<Entry> entries_;
  Id free_ = 0;
  std::vector<Id> ids_;                 ///< By slot.
  std::vector<std::uint16_t> weights_;  ///< By slot: 0 unless it is a substring's closest.
  std::vector<std::uint16_t> at_least_;
  std::vector<Slot> displaced_;  ///< The closest slot that each overlapping copy took over from.
};

}  // namespace lzcheck::optimized::substring
