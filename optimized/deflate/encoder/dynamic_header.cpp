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
    for (const std::size_t last : run_ends) {
      add_run(lengths[last], last + 1 - start);
      start = last + 1;
    }
  }

  void add_run(std::uint8_t length, std::size_t left) {
    if (left > (length == 0 ? 2U : 3U)) {
      if (length == 0) {
        left = add_repeats(17, 3, 10, add_repeats(18, 11, 138, left));
      } else {
        add(length, 0);
        left = add_repeats(16, 3, 6, left - 1);
      }
    }
    // Up to three are left. Storing three in any case spares a loop that is hard to predict.
    items[size] = items[size + 1] = items[size + 2] = {length, 0};
    size += left;
    counts[length] += static_cast<std::uint32_t>(left);
  }

  /// Returns the count of lengths that are left over.
  std::size_t add_repeats(std::uint8_t symbol, std::size_t least, std::size_t most,
                          std::size_t left) {
    for (; left >= least; left -= std::min(left, most)) add(symbol, std::min(left, most) - least);
    return left;
  }

  void add(std::uint8_t symbol, std::size_t extra) {
    items[size++] = {symbol, static_cast<std::uint8_t>(extra)};
    ++counts[symbol];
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
