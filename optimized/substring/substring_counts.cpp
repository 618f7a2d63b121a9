#include "optimized/substring/substring_counts.hpp"

#include <algorithm>
#include <array>
#include <cstring>
#include <utility>

#include "optimized/assert.hpp"
#include "optimized/substring/count_equal.hpp"

namespace lzcheck::optimized::substring {
namespace {

constexpr std::size_t max_length = 258;

/// The base of a polynomial rolling hash. The hash only locates entries; equality is decided by
/// comparing bytes.
constexpr std::uint64_t base = 0x9E3779B97F4A7C15;

constexpr auto powers = [] {
  std::array<std::uint64_t, max_length + 1> table = {1};
  for (std::size_t i = 1; i < table.size(); ++i) table[i] = table[i - 1] * base;
  return table;
}();

}  // namespace

SubstringCounts::SubstringCounts(std::uint32_t length, std::uint32_t window)
    : length_(length),
      mask_(window - 1),
      buckets_(2 * window),
      entries_(1),
      ids_(window),
      weights_(window),
      at_least_(window + 2) {
  entries_.reserve(window + 1);
}

void SubstringCounts::open(ByteView before, Bytes& scratch) {
  LZCHECK_ASSERT(!before.empty() && displaced_.empty(),
                 "there is data, and the last open() was followed by close()");
  before_ = before;
  const std::size_t first = before.size() - std::min<std::size_t>(before.size(), mask_ + 1);
  // If more substrings leave the window than stay in it, recounting from scratch is less work.
  if (2 * first > begin_ + end_) clear();
  for (; begin_ < std::min(end_, first); ++begin_) {
    const auto slot = static_cast<Slot>(begin_ & mask_);
    remove(slot, entries_[ids_[slot]].closest);
  }
  begin_ = first;
  end_ = std::max(end_, first);
  if (end_ + length_ <= before.size()) add_whole(before.size() - length_ + 1);
  add_overlapping(scratch);
}

void SubstringCounts::close() {
  for (std::uint32_t distance = 1; !displaced_.empty(); ++distance) {
    remove(slot_at(distance), displaced_.back());
    displaced_.pop_back();
  }
}

std::uint32_t SubstringCounts::rank_of(std::uint32_t distance) const {
  const Slot closest = entries_[ids_[slot_at(distance)]].closest;
  const std::uint16_t weight = weights_[closest];
  const auto nearer = static_cast<std::uint32_t>((before_.size() - 1 - closest) & mask_);
  return at_least_[weight + 1U] + count_weight(weight, 0, nearer);
}

std::uint32_t SubstringCounts::distance_of(std::uint32_t rank) const {
  const auto heavier =
      std::lower_bound(at_least_.begin() + 1, at_least_.end(), rank, std::greater());
  const auto weight = static_cast<std::uint16_t>(heavier - at_least_.begin() - 1);
  rank -= *heavier;
  // A binary search for the distance. The ranges halve, so it scans at most one window in all.
  std::uint32_t nearer = 0;
  for (std::uint32_t step = (mask_ + 1) / 2; step > 0; step /= 2) {
    const std::uint32_t count = count_weight(weight, nearer, nearer + step);
    if (count > rank) continue;
    rank -= count;
    nearer += step;
  }
  return nearer + 1;
}

void SubstringCounts::clear() {
  std::ranges::fill(buckets_, 0);
  std::ranges::fill(weights_, 0);
  std::ranges::fill(at_least_, 0);
  entries_.resize(1);
  free_ = 0;
  begin_ = end_ = 0;
}

SubstringCounts::Slot SubstringCounts::slot_at(std::uint32_t distance) const {
  return static_cast<Slot>((before_.size() - distance) & mask_);
}

const std::uint8_t* SubstringCounts::text_of(Slot slot) const {
  const std::size_t distance = ((before_.size() - 1 - slot) & mask_) + 1;
  return distance >= length_ ? &before_[before_.size() - distance]
                             : overlapping_ + (distance - 1) * length_;
}

/// Counts the substrings of `weight` whose closest distance is above `from` and at most `to`.
std::uint32_t SubstringCounts::count_weight(std::uint16_t weight, std::uint32_t from,
                                            std::uint32_t to) const {
  const std::span<const std::uint16_t> ring = weights_;
  const std::size_t start = slot_at(to);
  const std::size_t straight = std::min<std::size_t>(to - from, ring.size() - start);
  return count_equal(ring.subspan(start, straight), weight) +
         count_equal(ring.first(to - from - straight), weight);
}

void SubstringCounts::add_whole(std::size_t end) {
  std::uint64_t rolling_hash = 0;
  for (std::size_t i = 0; i + 1 < length_; ++i)
    rolling_hash = rolling_hash * base + before_[end_ + i];
  for (; end_ < end; ++end_) {
    rolling_hash = rolling_hash * base + before_[end_ + length_ - 1];
    add(static_cast<Slot>(end_ & mask_), rolling_hash);
    rolling_hash -= before_[end_] * powers[length_ - 1];
  }
}

/// Adds the copies whose distance is less than their length. Each repeats the last `distance`
/// bytes, so its hash can be assembled from the hashes of the tail's prefixes.
void SubstringCounts::add_overlapping(Bytes& scratch) {
  const ByteView tail = before_.subspan(end_);
  LZCHECK_ASSERT(tail.size() < length_ && length_ <= max_length,
                 "every whole substring is counted, so the tail fits in the array");
  std::array<std::uint64_t, max_length> prefix_hashes;  // Entry i is for the tail's first i bytes.
  prefix_hashes[0] = 0;
  for (std::size_t i = 0; i < tail.size(); ++i)
    prefix_hashes[i + 1] = prefix_hashes[i] * base + tail[i];
  scratch.resize(std::max(scratch.size(), tail.size() * length_));
  overlapping_ = scratch.data();
  for (std::size_t start = 0; start < tail.size(); ++start) {
    const std::size_t distance = tail.size() - start;
    std::uint8_t* const copy = &scratch[(distance - 1) * length_];
    std::uint64_t rolling_hash = 0;
    for (std::size_t done = 0; done < length_; done += distance) {
      const std::size_t count = std::min(distance, length_ - done);
      std::memcpy(copy + done, &tail[start], count);
      rolling_hash =
          (rolling_hash - prefix_hashes[start]) * powers[count] + prefix_hashes[start + count];
    }
    displaced_.push_back(add(slot_at(static_cast<std::uint32_t>(distance)), rolling_hash));
  }
}

/// Counts the substring at `slot`, which is closer than all those counted so far. Returns that
/// substring's previous closest slot, or `slot` itself if it is new.
SubstringCounts::Slot SubstringCounts::add(Slot slot, std::uint64_t rolling_hash) {
  const auto hash = static_cast<std::uint32_t>(rolling_hash * base >> 32);
  Id& bucket = buckets_[hash & (2 * mask_ + 1)];
  Id id = bucket;
  while (id != 0 && (entries_[id].hash != hash ||
                     std::memcmp(text_of(entries_[id].closest), text_of(slot), length_) != 0)) {
    id = entries_[id].next;
  }
  if (id == 0) {
    if (free_ == 0) {
      free_ = static_cast<Id>(entries_.size());
      entries_.emplace_back();
    }
    id = std::exchange(free_, entries_[free_].next);
    entries_[id] = {hash, slot, std::exchange(bucket, id)};
  }
  ids_[slot] = id;
  const Slot displaced = std::exchange(entries_[id].closest, slot);
  const auto weight = static_cast<std::uint16_t>(std::exchange(weights_[displaced], 0) + 1);
  weights_[slot] = weight;
  ++at_least_[weight];
  return displaced;
}

/// Uncounts the substring at `slot`. If it has other occurrences, `closest` is the closest of them.
void SubstringCounts::remove(Slot slot, Slot closest) {
  const Id id = ids_[slot];
  Entry& entry = entries_[id];
  const std::uint16_t weight = std::exchange(weights_[entry.closest], 0);
  --at_least_[weight];
  LZCHECK_ASSERT(weight > 0, "the substring was counted, so its entry is in its bucket");
  if (weight > 1) {
    entry.closest = closest;
    weights_[closest] = static_cast<std::uint16_t>(weight - 1);
    return;
  }
  Id* link = &buckets_[entry.hash & (2 * mask_ + 1)];
  while (*link != id) link = &entries_[*link].next;
  *link = std::exchange(entry.next, std::exchange(free_, id));
}

}  // namespace lzcheck::optimized::substring
