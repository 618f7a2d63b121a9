#include "conformance/formats/deflate/builder/codes.hpp"

#include <algorithm>
#include <bit>

namespace lzcheck::conformance::flate {
namespace {

constexpr unsigned longest_codeword = 15;

/// The second-level entries that `forks` inner nodes of the code tree at `depth` add. In a
/// canonical code they are neighbours, and each table that holds one of them doubles.
int entries_added(unsigned forks, unsigned depth, unsigned root_bits) {
  if (depth < root_bits) return 0;
  const unsigned per_table = 1U << (depth - root_bits);
  const unsigned tables = (forks + per_table - 1) / per_table;
  return static_cast<int>(tables * (depth == root_bits ? 2 : per_table));
}

}  // namespace

std::vector<unsigned> range(unsigned first, unsigned last) {
  std::vector<unsigned> numbers;
  for (unsigned number = first; number <= last; ++number) numbers.push_back(number);
  return numbers;
}

std::vector<unsigned> joined(std::vector<unsigned> front, const std::vector<unsigned>& back) {
  front.insert(front.end(), back.begin(), back.end());
  return front;
}

Symbols symbols_of(const Lengths& lengths) {
  Symbols symbols;
  for (unsigned symbol = 0; symbol < lengths.size(); ++symbol) {
    if (lengths[symbol] != 0) symbols.push_back(symbol);
  }
  return symbols;
}

Lengths code_of(const Symbols& symbols, const std::vector<unsigned>& shape) {
  Lengths lengths;
  for (std::size_t i = 0; i < shape.size(); ++i) {
    if (lengths.size() <= symbols.at(i)) lengths.resize(symbols[i] + 1);
    lengths[symbols[i]] = shape[i];
  }
  return lengths;
}

Lengths even_code(const Symbols& symbols) {
  if (symbols.size() == 1) return code_of(symbols, {1});
  const std::size_t room = std::bit_ceil(symbols.size());
  const auto longer = static_cast<unsigned>(std::countr_zero(room));
  std::vector<unsigned> shape(room - symbols.size(), longer - 1);
  shape.resize(symbols.size(), longer);
  return code_of(symbols, shape);
}

Lengths ladder_code(const Symbols& symbols) {
  const auto longest = static_cast<unsigned>(symbols.size() - 1);
  return code_of(symbols, joined(range(1, longest), {longest}));
}

Lengths random_code(Symbols symbols, Random& random, unsigned limit) {
  // Splitting the newest leaf makes a deep tree, and splitting any leaf a shallow one.
  const std::size_t eagerness = random.below(8);
  std::vector<unsigned> shape = {1, 1};
  while (shape.size() < symbols.size()) {
    std::size_t leaf = random.below(8) < eagerness ? shape.size() - 1 : random.below(shape.size());
    while (shape[leaf] == limit) leaf = (leaf + 1) % shape.size();
    const unsigned deeper = ++shape[leaf];
    shape.push_back(deeper);
  }
  shuffle(symbols, random);
  return code_of(symbols, shape);
}

std::vector<unsigned> largest_table_shape(unsigned symbols, unsigned root_bits) {
  // A tree with n leaves has n - 1 forks. `most` is the greatest count of entries from a depth
  // down, given at most so many forks at that depth and so many in all.
  std::vector<int> table(std::size_t{longest_codeword + 1} * symbols * symbols, 0);
  const auto most = [&](unsigned depth, unsigned forks, unsigned budget) -> int& {
    return table[(depth * symbols + budget) * symbols + std::min(forks, budget)];
  };
  for (unsigned depth = longest_codeword; depth-- > 0;) {
    for (unsigned budget = 1; budget < symbols; ++budget) {
      for (unsigned forks = 1; forks <= budget; ++forks) {
        const int below = most(depth + 1, 2 * forks, budget - forks);
        most(depth, forks, budget) = std::max(most(depth, forks - 1, budget),
                                              entries_added(forks, depth, root_bits) + below);
      }
    }
  }
  std::vector<unsigned> shape;
  for (unsigned depth = 0, nodes = 1, budget = symbols - 1; nodes > 0; ++depth) {
    unsigned forks = 0;
    while (most(depth, forks, budget) < most(depth, nodes, budget)) ++forks;
    shape.insert(shape.end(), nodes - forks, depth);
    budget -= forks;
    nodes = 2 * forks;
  }
  return shape;
}

void shuffle(Symbols& symbols, Random& random) {
  for (std::size_t left = symbols.size(); left > 1; --left) {
    std::swap(symbols[left - 1], symbols[random.below(left)]);
  }
}

}  // namespace lzcheck::conformance::flate
