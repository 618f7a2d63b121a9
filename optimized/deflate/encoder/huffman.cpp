#include "optimized/deflate/encoder/huffman.hpp"

#include <algorithm>
#include <array>

#include "optimized/assert.hpp"

// docs/formats/deflate.md, "Code lengths".
namespace lzcheck::optimized::encoder {
namespace {

/// A subtree packed into one word, so that one integer comparison orders two of them. From the top:
/// its weight, its height, and its root node, which at_most() ignores.
using Subtree = std::uint64_t;
constexpr unsigned height_shift = 10;
constexpr unsigned weight_shift = 20;
constexpr Subtree field_mask = 1023;

bool at_most(Subtree left, Subtree right) { return left <= (right | field_mask); }

/// A binary heap that breaks ties exactly as GNU gzip's does. The ties decide the code lengths, so
/// the faster two-queue construction would write other bytes.
class Heap {
 public:
  explicit Heap(std::span<const std::uint32_t> counts) {
    for (std::size_t symbol = 0; symbol < counts.size(); ++symbol) {
      entries_[size_ + 1] = Subtree{counts[symbol]} << weight_shift | symbol;
      size_ += counts[symbol] > 0 ? 1U : 0U;
    }
    constexpr Subtree once = Subtree{1} << weight_shift;
    if (size_ == 0) entries_[++size_] = once;
    if (size_ == 1) {
      const Subtree only = top() & field_mask;
      entries_[++size_] = once | (only < 2 ? only + 1 : 0);
    }
    entries_[size_ + 1] = sentinel;
    for (std::size_t parent = size_ / 2; parent > 0; --parent) sift_down(parent, entries_[parent]);
  }

  std::size_t size() const { return size_; }
  Subtree top() const { return entries_[1]; }
  void replace_top(Subtree subtree) { sift_down(1, subtree); }

  Subtree pop() {
    const Subtree lightest = top();
    const Subtree last = entries_[size_];
    entries_[size_--] = sentinel;
    sift_down(1, last);
    return lightest;
  }

 private:
  /// Stands in for a missing right child. It is greater than any subtree, so it is never chosen.
  static constexpr Subtree sentinel = UINT64_MAX;

  void sift_down(std::size_t place, Subtree subtree) {
    for (std::size_t child = 2 * place; child <= size_; child = 2 * place) {
      child += at_most(entries_[child + 1], entries_[child]) ? 1U : 0U;
      if (at_most(subtree, entries_[child])) break;
      entries_[place] = entries_[child];
      place = child;
    }
    entries_[place] = subtree;
  }

  std::array<Subtree, max_symbols + 2> entries_;  ///< From index 1.
  std::size_t size_ = 0;
};

/// Makes the code valid again after all lengths above `limit` were cut to it. `popped` has the
/// nodes in the order in which they left the heap, and `surplus` is the number of leaves too many
/// at that length.
void repair(std::span<std::uint8_t> lengths, std::span<const std::uint16_t> popped, unsigned limit,
            unsigned surplus) {
  std::array<unsigned, 16> with_length = {};
  for (const std::uint8_t length : lengths) ++with_length[length];
  for (; surplus > 0; --surplus) {
    unsigned shorter = limit - 1;
    while (with_length[shorter] == 0) --shorter;
    with_length[shorter] -= 1;
    with_length[shorter + 1] += 2;
    with_length[limit] -= 1;
  }
  for (const std::uint16_t node : popped) {
    if (node >= max_symbols) continue;
    while (with_length[limit] == 0) --limit;
    with_length[limit] -= 1;
    lengths[node] = static_cast<std::uint8_t>(limit);
  }
}

}  // namespace

void huffman_lengths(std::span<const std::uint32_t> counts, std::span<std::uint8_t> lengths,
                     unsigned limit) {
  LZCHECK_ASSERT(counts.size() <= max_symbols && counts.size() <= lengths.size() && limit <= 15,
                 "the fixed-size arrays hold the alphabet and its lengths");
  // Inner node `max_symbols + i` has the children popped[2i] and popped[2i + 1].
  std::array<std::uint16_t, 2 * max_symbols> popped;
  std::size_t merges = 0;
  for (Heap heap(counts); heap.size() > 1; ++merges) {
    const Subtree first = heap.pop();
    const Subtree second = heap.top();
    popped[2 * merges] = first & field_mask;
    popped[2 * merges + 1] = second & field_mask;
    const Subtree weight = (first >> weight_shift) + (second >> weight_shift);
    const Subtree height =
        std::max(first >> height_shift & field_mask, second >> height_shift & field_mask) + 1;
    heap.replace_top(weight << weight_shift | height << height_shift | (max_symbols + merges));
  }

  std::ranges::fill(lengths, 0);
  std::array<unsigned, 2 * max_symbols> depths;
  depths[max_symbols + merges - 1] = 0;
  unsigned too_deep = 0;
  for (std::size_t i = 2 * merges; i-- > 0;) {
    const std::size_t node = popped[i];
    depths[node] = depths[max_symbols + i / 2] + 1;
    if (depths[node] > limit) ++too_deep;
    if (node < max_symbols)
      lengths[node] = static_cast<std::uint8_t>(std::min(depths[node], limit));
  }
  // A subtree of n leaves has 2n - 2 nodes below its root, and room at the limit for one leaf.
  if (too_deep > 0) repair(lengths, std::span(popped).first(2 * merges), limit, too_deep / 2);
}

void assign_codewords(std::span<const std::uint8_t> lengths, std::span<std::uint16_t> codewords) {
  // Codewords are kept aligned to the top of 16 bits, so that one reversal suits every length.
  std::array<std::uint32_t, 17> next = {};
  for (const std::uint8_t length : lengths) next[length + 1U] += 0x10000U >> length;
  next[1] = 0;
  for (std::size_t length = 2; length < next.size(); ++length) next[length] += next[length - 1];
  for (std::size_t symbol = 0; symbol < lengths.size(); ++symbol) {
    std::uint32_t bits = next[lengths[symbol]];
    next[lengths[symbol]] += 0x10000U >> lengths[symbol];
    bits = (bits & 0x5555) << 1 | (bits >> 1 & 0x5555);
    bits = (bits & 0x3333) << 2 | (bits >> 2 & 0x3333);
    bits = (bits & 0x0F0F) << 4 | (bits >> 4 & 0x0F0F);
    codewords[symbol] = static_cast<std::uint16_t>(bits << 8 | bits >> 8);
  }
}

}  // namespace lzcheck::optimized::encoder
