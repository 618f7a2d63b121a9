#include "optimized/deflate/encoder/dynamic_header.hpp"

#include <algorithm>

#include "optimized/assert.hpp"
#include "optimized/deflate/encoder/huffman.hpp"
#include "optimized/deflate/encoder/symbol_list.hpp"
#include "optimized/deflate/rfc_tables.hpp"

namespace lzcheck::optimized::encoder {
namespace {

constexpr std::size_t alphabet = 19;
constexpr std::array<std::uint8_t, alphabet> extra_bits = {0, 0, 0, 0, 0, 0, 0, 0, 0, 0,
                                                           0, 0, 0, 0, 0, 0, 2, 3, 7};

/// Code lengths as symbols of the code length alphabet.
struct RunCoding {
  struct Item {
    std::uint8_t symbol;
    std::uint8_t extra;
  };

  void add_table(std::span<const std::uint8_t> lengths) {
    SymbolList run_ends(lengths.size() - 1,
                        [&](std::size_t i) { return lengths[i] != lengths[i + 1]; });
    run_ends.push_back(lengths.size() - 1);
    std::size_t start = 0;
    Item* next = items.data() + size;
    for (const std::size_t last : run_ends) {
      const std::uint8_t length = lengths[last];
      std::size_t left = last + 1 - start;
      start = last + 1;
      if (left + (length == 0 ? 1 : 0) > 3) {
        if (length == 0) {
          left = add_repeats(next, 18, 11, 138, left);
          left = add_repeats(next, 17, 3, 10, left);
        } else {
          *next++ = {length, 0};
          ++counts[length];
          left = add_repeats(next, 16, 3, 6, left - 1);
        }
      }
      // Up to three are left. Storing three in any case spares a loop that is hard to predict.
      next[0] = next[1] = next[2] = {length, 0};
      next += left;
      counts[length] += static_cast<std::uint32_t>(left);
    }
    size = static_cast<std::size_t>(next - items.data());
  }

  /// Returns the count of lengths that are left over.
  std::size_t add_repeats(Item*& next, std::uint8_t symbol, std::size_t least, std::size_t most,
                          std::size_t left) {
    for (; left >= least; left -= std::min(left, most)) {
      *next++ = {symbol, static_cast<std::uint8_t>(std::min(left, most) - least)};
      ++counts[symbol];
    }
    return left;
  }

  std::array<Item, 288 + 32 + 3> items;
  std::size_t size = 0;
  std::array<std::uint32_t, alphabet> counts = {};
};

std::span<const std::uint8_t> trimmed(std::span<const std::uint8_t> lengths, std::size_t least) {
  std::size_t size = lengths.size();
  while (size > least && lengths[size - 1] == 0) --size;
  return lengths.first(size);
}

}  // namespace

DynamicHeader::DynamicHeader(const CodeLengths& lengths) {
  const auto literals = trimmed(lengths.literals, 257);
  const auto distances = trimmed(lengths.distances, 1);
  RunCoding runs;
  runs.add_table(literals);
  runs.add_table(distances);

  std::array<std::uint8_t, alphabet> widths;
  std::array<std::uint16_t, alphabet> codewords;
  huffman_lengths(runs.counts, widths, 7);
  assign_codewords(widths, codewords);
  std::array<std::uint8_t, alphabet> reordered;
  for (std::size_t i = 0; i < alphabet; ++i) reordered[i] = widths[length_code_order[i]];
  const auto sent = trimmed(reordered, 4);

  add(literals.size() - 257, 5);
  add(distances.size() - 1, 5);
  add(sent.size() - 4, 4);
  for (const std::uint8_t width : sent) add(width, 3);
  for (const auto [symbol, extra] : std::span(runs.items).first(runs.size)) {
    add(codewords[symbol] | std::size_t{extra} << widths[symbol],
        unsigned{widths[symbol]} + extra_bits[symbol]);
  }
}

void DynamicHeader::add(std::size_t value, unsigned width) {
  LZCHECK_ASSERT(count_ < fields_.size() && width <= 16,
                 "a header has at most one 16-bit field for each code length");
  fields_[count_++] = {static_cast<std::uint16_t>(value), static_cast<std::uint16_t>(width)};
  bits_ += width;
}

}  // namespace lzcheck::optimized::encoder
