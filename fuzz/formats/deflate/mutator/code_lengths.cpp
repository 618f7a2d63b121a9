#include "fuzz/formats/deflate/mutator/code_lengths.hpp"

#include "reference/deflate/alphabets.hpp"
#include "support/samples/draws.hpp"

namespace lzcheck::fuzz {
namespace {

using namespace conformance::flate;

constexpr unsigned literal_symbols = 286;
constexpr unsigned distance_symbols = 30;
constexpr unsigned longest_codeword = 15;

/// A 1 for each symbol that a block needs.
struct Needs {
  Lengths literals = Lengths(literal_symbols);
  Lengths distances = Lengths(distance_symbols);
};

Needs needs_of(const std::vector<Token>& tokens) {
  using namespace reference;
  Needs needs;
  needs.literals[end_of_block] = 1;
  for (const Token token : tokens) {
    if (token.is_literal()) {
      needs.literals[token.byte] = 1;
    } else {
      needs.literals[first_length_symbol + range_of(token.length, length_ranges)] = 1;
      needs.distances[range_of(token.distance, distance_ranges)] = 1;
    }
  }
  return needs;
}

bool covers(const Lengths& code, const Lengths& needs) {
  return std::ranges::all_of(symbols_of(needs), [&](unsigned symbol) {
    return symbol < code.size() && code[symbol] != 0;
  });
}

Lengths needs_of(const Spelling& spelling) {
  Lengths needs(reference::code_length_order.size());
  for (const Step step : spelling) needs.at(step.symbol) = 1;
  return needs;
}

/// Symbols that nothing uses push the others down to long codewords.
Lengths code_for(Lengths needs, unsigned limit, Random& random) {
  for (auto idle = boundary_biased(2 * needs.size(), random); idle > 0; --idle) {
    any_of(needs, random) = 1;
  }
  const Symbols symbols = symbols_of(needs);
  if (symbols.empty()) return {};
  if (symbols.size() == 1 || one_in(8, random)) return even_code(symbols);
  return random_code(symbols, random, limit);
}

void respell(Header& header, Random& random) {
  const Lengths lengths = header.sequence();
  const auto border = lengths.begin() + static_cast<std::ptrdiff_t>(random.below(lengths.size()));
  Spelling steps =
      (one_in(4, random) ? plain_spelling : compact_spelling)({lengths.begin(), border});
  for (const Step step : compact_spelling({border, lengths.end()})) steps.push_back(step);
  header.spelled(std::move(steps));
  header.coded(code_for(needs_of(header.spelling), 7, random));
}

void split_codeword(Lengths& code, unsigned alphabet, Random& random) {
  const Symbols coded = symbols_of(code);
  const std::size_t fresh = random.below(alphabet);
  if (coded.empty()) return;
  code.resize(std::max(code.size(), fresh + 1));
  unsigned& length = code[any_of(coded, random)];
  if (code[fresh] == 0 && length < longest_codeword) code[fresh] = ++length;
}

Step any_repeat(Random& random) {
  const auto kind = static_cast<unsigned>(random.below(reference::repeat_ranges.size()));
  const reference::SymbolRange counts = reference::repeat_ranges[kind];
  return {16 + kind, counts.base + static_cast<unsigned>(random.below(1U << counts.extra_bits))};
}

}  // namespace

bool can_write(const Header& header, const std::vector<Token>& tokens) {
  const Needs needs = needs_of(tokens);
  return covers(header.literals, needs.literals) && covers(header.distances, needs.distances) &&
         covers(header.code_length_code, needs_of(header.spelling));
}

Header header_for(const std::vector<Token>& tokens, Random& random) {
  const Needs needs = needs_of(tokens);
  Lengths literals = code_for(needs.literals, longest_codeword, random);
  Header header(std::move(literals), code_for(needs.distances, longest_codeword, random));
  respell(header, random);
  return header;
}

void mutate_header(Header& header, Random& random) {
  const bool of_literals = one_in(2, random);
  Lengths& code = of_literals ? header.literals : header.distances;
  const unsigned alphabet = of_literals ? literal_symbols : distance_symbols;
  const Symbols coded = symbols_of(code);
  switch (random.below(8)) {
    case 0:
      any_of(code, random) = static_cast<unsigned>(random.between(0, longest_codeword));
      break;
    case 1:
      code.resize(random.between(code.size(), alphabet + 2));
      break;
    case 2: {
      Spelling steps = header.spelling;
      (one_in(2, random) ? steps.back() : any_of(steps, random)) = any_repeat(random);
      header.spelled(std::move(steps));
      return;
    }
    case 3:
    case 4:
      for (auto splits = random.between(1, 8); splits > 0; --splits) {
        split_codeword(code, alphabet, random);
      }
      break;
    default:
      if (coded.empty()) break;
      unsigned& first = code[any_of(coded, random)];
      std::swap(first, code[any_of(coded, random)]);
  }
  respell(header, random);
}

}  // namespace lzcheck::fuzz
