#include "fuzz/formats/deflate/headers.hpp"

#include <bit>

#include "reference/deflate/alphabets.hpp"
#include "reference/deflate/huffman_lengths.hpp"
#include "support/samples/draws.hpp"

namespace lzcheck::fuzz::draft {
namespace {

using namespace conformance::flate;

/// The lengths of a code's codewords, shortest first.
using Shape = std::vector<unsigned>;

struct CodeLimits {
  unsigned symbols;
  unsigned longest;
};

constexpr CodeLimits literal_limits = {286, 15};
constexpr CodeLimits code_length_limits = {19, 7};

Shape shape_of(Lengths code) {
  std::erase(code, 0U);
  std::ranges::sort(code);
  return code;
}

/// As many of the longest codewords as `count` symbols allow.
Shape deepest_shape(std::size_t count, unsigned longest) {
  Shape splittable = {1, 1};
  Shape deepest;
  while (splittable.size() + deepest.size() < count) {
    const unsigned deeper = splittable.back() + 1;
    splittable.pop_back();
    Shape& home = deeper == longest ? deepest : splittable;
    home.insert(home.end(), 2, deeper);
  }
  return joined(splittable, deepest);
}

/// The code that needs the most entries in a two-level decoding table, for a common size of the
/// first level.
const Shape& largest_table(CodeLimits limits, Random& random) {
  const auto for_roots = [](unsigned symbols, unsigned least, unsigned greatest) {
    std::vector<Shape> shapes;
    for (const unsigned bits : range(least, greatest))
      shapes.push_back(largest_table_shape(symbols, bits));
    return shapes;
  };
  static const std::vector<Shape> literals = for_roots(literal_limits.symbols, 9, 11);
  static const std::vector<Shape> distances = for_roots(30, 6, 8);
  static const std::vector<Shape> distances_64 = for_roots(32, 6, 8);
  if (limits.symbols == literal_limits.symbols) return any_of(literals, random);
  return any_of(limits.symbols == 30 ? distances : distances_64, random);
}

std::size_t draw_symbol_count(std::size_t needed, CodeLimits limits, Random& random) {
  switch (random.below(8)) {
    case 0:
      return needed + random.below(4);
    case 1:
    case 2:
      return needed + limits.longest - random.below(3);
    case 3:
      return boundary_biased(limits.symbols, random);
    case 4:
      return one_in(2, random) ? limits.symbols : std::bit_floor(limits.symbols);
    default:
      return needed;
  }
}

Shape draw_shape(std::size_t fewest, CodeLimits limits, Random& random) {
  if (limits.longest == 15 && one_in(40, random)) {
    const Shape& shape = largest_table(limits, random);
    if (shape.size() >= fewest) return shape;
  }
  const std::size_t count =
      std::clamp<std::size_t>(draw_symbol_count(fewest, limits, random), fewest, limits.symbols);
  if (count < 2) return Shape(count, 1);
  const Symbols symbols = range(0, static_cast<unsigned>(count - 1));
  switch (random.below(3)) {
    case 0:
      return shape_of(even_code(symbols));
    case 1:
      return deepest_shape(count, limits.longest);
    default:
      return shape_of(random_code(symbols, random, limits.longest));
  }
}

/// Symbols that get a codeword and never occur: the first, the last, or any.
Symbols draw_idle(const Symbols& needed, std::size_t count, unsigned alphabet, Random& random) {
  Symbols idle;
  for (unsigned symbol = 0; symbol < alphabet && count > 0; ++symbol) {
    if (!std::ranges::binary_search(needed, symbol)) idle.push_back(symbol);
  }
  const std::size_t choice = random.below(4);
  if (choice == 0) shuffle(idle, random);
  if (choice == 1) std::ranges::reverse(idle);
  if (choice == 2) std::rotate(idle.begin(), std::ranges::lower_bound(idle, 254U), idle.end());
  idle.resize(count);
  return idle;
}

Lengths draw_code(Symbols needed, std::size_t fewest, CodeLimits limits, Random& random) {
  const Shape shape = draw_shape(std::max(fewest, needed.size()), limits, random);
  const Symbols idle = draw_idle(needed, shape.size() - needed.size(), limits.symbols, random);
  shuffle(needed, random);
  Symbols order = one_in(3, random) ? joined(needed, idle) : joined(idle, needed);
  if (one_in(4, random)) shuffle(order, random);
  if (one_in(4, random)) std::ranges::sort(order);
  return code_of(order, shape);
}

/// Swaps codewords so that the last lengths of one code equal the first of the other, and one
/// repeat can cross from the literal/length code into the distance code.
void level_border(Lengths& literals, Lengths& distances, const Needs& needs, Random& random) {
  const unsigned length = any_of(distances, random);
  const auto bring = [length](Lengths& code, const Symbols& needed, unsigned first, unsigned last) {
    for (const unsigned to : range(first, last)) {
      for (unsigned from = 0; from < code.size() && code[to] != length; ++from) {
        const bool is_free = code[to] != 0 || !std::ranges::binary_search(needed, from);
        if (code[from] == length && is_free && (from < first || from > last))
          std::swap(code[to], code[from]);
      }
    }
  };
  if (length == 0) return;
  const auto last = static_cast<unsigned>(literals.size() - 1);
  bring(literals, needs.literals, last - static_cast<unsigned>(random.below(3)), last);
  bring(distances, needs.distances, 0,
        static_cast<unsigned>(std::min<std::size_t>(distances.size() - 1, 3)));
}

Spelling draw_spelling(const Lengths& lengths, bool lenient, Random& random) {
  const std::size_t repeats_in_8 = one_in(8, random) ? 0 : one_in(2, random) ? 8 : 6;
  const bool is_greedy = one_in(2, random);
  const bool copies_zeros = one_in(3, random);
  Spelling steps;
  for (std::size_t at = 0; at < lengths.size(); at += steps.back().count) {
    const unsigned length = lengths[at];
    unsigned run = 1;
    while (run < 138 && at + run < lengths.size() && lengths[at + run] == length) ++run;
    const bool can_copy =
        at > 0 && lengths[at - 1] == length && (lenient || steps.back().symbol <= 16);
    if (run < 3 || (length != 0 && !can_copy) || random.below(8) >= repeats_in_8) {
      steps.push_back({length});
      continue;
    }
    const bool copies = length != 0 || (can_copy && copies_zeros && one_in(2, random));
    const unsigned most = copies ? std::min(run, 6U) : run;
    const unsigned count =
        is_greedy || one_in(2, random) ? most : static_cast<unsigned>(random.between(3, most));
    steps.push_back({copies ? 16U : count <= 10 ? 17U : 18U, count});
  }
  return steps;
}

/// Declares lengths of zero beyond the last symbol that has a codeword.
void draw_padding(Lengths& code, std::size_t least, std::size_t greatest, Random& random) {
  code.resize(std::max(code.size(), least));
  if (one_in(4, random))
    code.resize(one_in(2, random) ? greatest : random.between(code.size(), greatest));
}

struct Counts {
  reference::SymbolCounts literals = reference::SymbolCounts(literal_limits.symbols);
  reference::SymbolCounts distances =
      reference::SymbolCounts(reference::deflate64_dialect.distance_symbols);
};

Counts counts_of(const Phrases& phrases) {
  using namespace reference;
  Counts counts;
  counts.literals[end_of_block] = 1;
  for (const Phrase& phrase : phrases) {
    const Token& token = phrase.token;
    if (token.is_literal()) {
      counts.literals[token.byte] += phrase.times;
    } else {
      counts.literals[phrase.length_symbol()] += phrase.times;
      counts.distances[symbol_for_distance(token.distance)] += phrase.times;
    }
  }
  return counts;
}

}  // namespace

Needs needs_of(const Phrases& phrases) {
  const auto used = [](const reference::SymbolCounts& counts) {
    return symbols_of({counts.begin(), counts.end()});
  };
  const Counts counts = counts_of(phrases);
  return {used(counts.literals), used(counts.distances)};
}

bool can_write(const Header& header, const Phrases& phrases) {
  const Needs needs = needs_of(phrases);
  return std::ranges::includes(symbols_of(header.literals), needs.literals) &&
         std::ranges::includes(symbols_of(header.distances), needs.distances);
}

Header plain_header(const Phrases& phrases) {
  const auto code_for = [](const reference::SymbolCounts& counts) {
    Lengths code = reference::huffman_lengths(counts, 15);
    while (code.back() == 0) code.pop_back();
    return code;
  };
  const Counts counts = counts_of(phrases);
  return {code_for(counts.literals), code_for(counts.distances)};
}

void respell(Header& header, bool lenient, Random& random) {
  header.spelled(draw_spelling(header.sequence(), lenient, random));
  header.coded(draw_code(symbols_of(header.code_length_code), 2, code_length_limits, random));
  if (one_in(4, random))
    header.code_length_count = static_cast<unsigned>(random.between(header.code_length_count, 19));
}

Header draw_header(const Phrases& phrases, const Dialect& dialect, bool lenient, Random& random) {
  const CodeLimits distance_limits = {dialect.distance_symbols, 15};
  const Needs needs = needs_of(phrases);
  Lengths literals = draw_code(needs.literals, lenient ? 1 : 2, literal_limits, random);
  Lengths distances = draw_code(needs.distances, 0, distance_limits, random);
  draw_padding(literals, 257, literal_limits.symbols, random);
  draw_padding(distances, 1, distances.empty() && !lenient ? 1 : distance_limits.symbols, random);
  if (one_in(4, random)) level_border(literals, distances, needs, random);

  Header header(std::move(literals), std::move(distances));
  respell(header, lenient, random);
  return header;
}

}  // namespace lzcheck::fuzz::draft
