#include "optimized/deflate/encoder/huffman.hpp"

#include <algorithm>
#include <array>
#include <bit>

#include "optimized/assert.hpp"
#include "optimized/deflate/encoder/symbol_list.hpp"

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
  Heap(std::span<const std::uint32_t> counts, const SymbolList& leaves) {
    for (const std::size_t symbol : leaves) {
      entries_[++size_] = Subtree{std::max(counts[symbol], 1U)} << weight_shift | symbol;
    }
    std::fill(&entries_[size_ + 1], entries_.data() + 2 * std::bit_ceil(size_ + 1), sentinel);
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
  /// Fills the last level and the one below. It is greater than any subtree, so it never moves up.
  static constexpr Subtree sentinel = UINT64_MAX;

  /// Neither a subtree's path nor its resting place can be predicted, so this has no branch on
  /// them. It follows the lesser children to the last level, and below the resting place it stores
  /// each entry again as it was. Loading all four grandchildren early keeps the loads off the path.
  [[gnu::always_inline]] void sift_down(std::size_t place, Subtree subtree) {
    const std::size_t last_level = std::bit_floor(size_);
    const Subtree least_equal = subtree & ~field_mask;
    Subtree held = subtree;
    Subtree left = entries_[2 * place];
    Subtree right = entries_[2 * place + 1];
    while (place < last_level) {
      const Subtree* const grandchildren = &entries_[4 * place];
      const Subtree goes_left = mask_if(!at_most(right, left));
      const Subtree lesser = select(goes_left, left, right);
      left = select(goes_left, grandchildren[0], grandchildren[2]);
      right = select(goes_left, grandchildren[1], grandchildren[3]);
      const Subtree swap = (lesser ^ held) & mask_if(lesser < least_equal);
      entries_[place] = held ^ swap;
      held = lesser ^ swap;
      place = 2 * place + 1 + static_cast<std::size_t>(goes_left);
    }
    entries_[place] = held;
  }

  // GCC compiles the conditional operator to a branch here.
  static Subtree mask_if(bool condition) { return Subtree{0} - (condition ? 1U : 0U); }
  static Subtree select(Subtree mask, Subtree yes, Subtree no) { return no ^ ((yes ^ no) & mask); }

  std::array<Subtree, 2 * std::bit_ceil(max_symbols + 1)> entries_;  ///< From index 1.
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

constexpr auto reversed_bytes = [] {
  std::array<std::uint8_t, 256> reversed = {};
  for (unsigned byte = 1; byte < 256; ++byte) {
    reversed[byte] = static_cast<std::uint8_t>(byte % 2 << 7 | reversed[byte / 2] / 2U);
  }
  return reversed;
}();

}  // namespace

void huffman_lengths(std::span<const std::uint32_t> counts, std::span<std::uint8_t> lengths,
                     unsigned limit) {
  LZCHECK_ASSERT(counts.size() <= max_symbols && counts.size() <= lengths.size() && limit <= 15,
                 "the fixed-size arrays hold the alphabet and its lengths");
  SymbolList leaves(counts.size(), [&](std::size_t symbol) { return counts[symbol] > 0; });
  if (leaves.size() == 0) leaves.push_back(0);
  if (leaves.size() == 1) leaves.push_back(*leaves.begin() < 2 ? *leaves.begin() + 1U : 0);
  // Inner node `max_symbols + i` has the children popped[2i] and popped[2i + 1].
  std::array<std::uint16_t, 2 * max_symbols> popped;
  std::size_t merges = 0;
  for (Heap heap(counts, leaves); heap.size() > 1; ++merges) {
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
  std::array<std::uint16_t, 2 * max_symbols> depths;
  depths[max_symbols + merges - 1] = 0;
  unsigned too_deep = 0;
  for (std::size_t i = 2 * merges; i-- > 0;) {
    const unsigned depth = depths[max_symbols + i / 2] + 1U;
    depths[popped[i]] = static_cast<std::uint16_t>(depth);
    too_deep += depth > limit ? 1 : 0;
  }
  for (const std::size_t symbol : leaves) {
    lengths[symbol] = static_cast<std::uint8_t>(std::min<unsigned>(depths[symbol], limit));
  }
  // A subtree of n leaves has 2n - 2 nodes below its root, and room at the limit for one leaf.
  if (too_deep > 0) repair(lengths, std::span(popped).first(2 * merges), limit, too_deep / 2);
}

void assign_codewords(std::span<const std::uint8_t> lengths, std::span<std::uint16_t> codewords) {
  // Codewords are kept aligned to the top of 16 bits, so that one reversal suits every length.
  std::array<std::uint32_t, 17> next = {};
  const SymbolList used(lengths.size(), [&](std::size_t symbol) { return lengths[symbol] > 0; });
  for (const std::size_t symbol : used) next[lengths[symbol] + 1U] += 0x10000U >> lengths[symbol];
  for (std::size_t length = 2; length < next.size(); ++length) next[length] += next[length - 1];
  std::fill_n(codewords.begin(), lengths.size(), 0);
  for (const std::size_t symbol : used) {
    const std::uint32_t bits = next[lengths[symbol]];
    next[lengths[symbol]] += 0x10000U >> lengths[symbol];
    codewords[symbol] = static_cast<std::uint16_t>(reversed_bytes[bits % 256] << 8 |
                                                   reversed_bytes[bits / 256 % 256]);
  }
}

}  // namespace lzcheck::optimized::encoder
