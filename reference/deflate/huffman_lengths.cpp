#include "reference/deflate/huffman_lengths.hpp"

#include <algorithm>
#include <tuple>

// docs/formats/deflate.md, "Code lengths".
namespace lzcheck::reference {
namespace {

struct Subtree {
  std::uint64_t weight;
  unsigned height;
  std::vector<std::size_t> symbols;
};

bool at_most(const Subtree& left, const Subtree& right) {
  return std::tie(left.weight, left.height) <= std::tie(right.weight, right.height);
}

/// A binary heap with the lightest subtree first. How it breaks ties decides the lengths.
using Heap = std::vector<Subtree>;

void sift_down(Heap& heap, std::size_t parent) {
  for (std::size_t child = 2 * parent + 1; child < heap.size(); child = 2 * parent + 1) {
    if (child + 1 < heap.size() && at_most(heap[child + 1], heap[child])) ++child;
    if (at_most(heap[parent], heap[child])) return;
    std::swap(heap[parent], heap[child]);
    parent = child;
  }
}

Heap heap_of_leaves(const SymbolCounts& counts) {
  Heap heap;
  for (std::size_t symbol = 0; symbol < counts.size(); ++symbol) {
    if (counts[symbol] > 0) heap.push_back({counts[symbol], 0, {symbol}});
  }
  if (heap.empty()) heap.push_back({1, 0, {0}});
  if (heap.size() == 1) {
    const std::size_t only = heap.front().symbols.front();
    heap.push_back({1, 0, {only < 2 ? only + 1 : 0}});
  }
  for (std::size_t parent = heap.size() / 2; parent-- > 0;) sift_down(heap, parent);
  return heap;
}

/// Clamps the lengths to `limit` and makes the code complete again. `leaves` are the symbols in the
/// order in which they left the heap.
void limit_lengths(CodeLengths& lengths, const std::vector<std::size_t>& leaves, unsigned limit) {
  std::vector<unsigned> histogram(limit + 1, 0);
  std::int64_t excess = -(std::int64_t{1} << limit);  // In codewords of `limit` bits.
  for (const std::size_t symbol : leaves) {
    const unsigned length = std::min(lengths[symbol], limit);
    ++histogram[length];
    excess += std::int64_t{1} << (limit - length);
  }
  for (; excess > 0; --excess) {
    // The deepest leaf above the limit moves down, and one at the limit becomes its sibling.
    unsigned length = limit - 1;
    while (histogram[length] == 0) --length;
    --histogram[length];
    histogram[length + 1] += 2;
    --histogram[limit];
  }
  unsigned length = limit;
  for (const std::size_t symbol : leaves) {
    while (histogram[length] == 0) --length;
    --histogram[length];
    lengths[symbol] = length;
  }
}

}  // namespace

CodeLengths huffman_lengths(const SymbolCounts& counts, unsigned limit) {
  CodeLengths lengths(counts.size(), 0);
  std::vector<std::size_t> leaves;
  Heap heap = heap_of_leaves(counts);
  while (heap.size() > 1) {
    // Pop the lightest subtree, then replace the next lightest by the two merged.
    std::swap(heap.front(), heap.back());
    const Subtree first = std::move(heap.back());
    heap.pop_back();
    sift_down(heap, 0);
    Subtree& second = heap.front();
    if (first.height == 0) leaves.push_back(first.symbols.front());
    if (second.height == 0) leaves.push_back(second.symbols.front());
    second.weight += first.weight;
    second.height = std::max(first.height, second.height) + 1;
    second.symbols.insert(second.symbols.end(), first.symbols.begin(), first.symbols.end());
    for (const std::size_t symbol : second.symbols) ++lengths[symbol];
    sift_down(heap, 0);
  }
  if (heap.front().height > limit) limit_lengths(lengths, leaves, limit);
  return lengths;
}

}  // namespace lzcheck::reference
