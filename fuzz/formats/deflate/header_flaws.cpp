#include "fuzz/formats/deflate/headers.hpp"
#include "reference/deflate/prefix_code.hpp"
#include "support/samples/draws.hpp"

namespace lzcheck::fuzz::draft {
namespace {

using namespace conformance::flate;

Spelling compact_between(const Lengths& lengths, std::size_t first, std::size_t end) {
  return compact_spelling({lengths.begin() + static_cast<std::ptrdiff_t>(first),
                           lengths.begin() + static_cast<std::ptrdiff_t>(end)});
}

/// The surplus codewords go to the last free symbols and are the longest, so those in use keep
/// their meaning in a decoder that assigns canonical codewords without checking.
void oversubscribe(Lengths& code, unsigned alphabet, unsigned limit, Random& random) {
  const unsigned longest = std::max(1U, std::ranges::max(code));
  const auto length = one_in(2, random)   ? longest
                      : one_in(2, random) ? limit
                                          : static_cast<unsigned>(random.between(longest, limit));
  const std::size_t declared = code.size();
  code.resize(alphabet);
  std::size_t surplus = one_in(4, random) ? random.between(2, 6) : 1;
  for (std::size_t i = 0; i < alphabet && surplus > 0; ++i) {
    const std::size_t symbol = (declared + i) % alphabet;
    if (code[symbol] != 0) continue;
    const bool is_complete = reference::unused_code_space(code) <= 0;
    code[symbol] = is_complete ? length : longest;
    if (is_complete) --surplus;
  }
  if (reference::unused_code_space(code) >= 0) --*std::ranges::max_element(code);
  while (code.size() > declared && code.back() == 0) code.pop_back();
}

/// Lengthens one codeword; where it can, one that leaves the least space unused.
void leave_incomplete(Lengths& code, unsigned limit, Random& random) {
  Symbols candidates = symbols_of(code);
  if (candidates.empty()) candidates = {0};
  std::erase_if(candidates, [&](unsigned symbol) { return code[symbol] == limit; });
  const unsigned symbol =
      one_in(2, random)
          ? any_of(candidates, random)
          : std::ranges::max(candidates, {}, [&](unsigned other) { return code[other]; });
  const unsigned least = std::max(2U, code[symbol] + 1);
  code[symbol] = one_in(4, random) ? static_cast<unsigned>(random.between(least, limit)) : least;
}

void unbalance(Header& header, unsigned distance_symbols, const Flaw& flaw, Random& random) {
  const auto spoil = [&](Lengths code, unsigned alphabet, unsigned limit) {
    if (flaw.defect == Defect::oversubscribed) {
      oversubscribe(code, alphabet, limit, random);
    } else {
      leave_incomplete(code, limit, random);
    }
    return code;
  };
  switch (static_cast<Alphabet>(flaw.reading)) {
    case Alphabet::literals:
      header = Header(spoil(header.literals, 286, 15), header.distances);
      break;
    case Alphabet::distances:
      header = Header(header.literals, spoil(header.distances, distance_symbols, 15));
      break;
    case Alphabet::code_lengths:
      header.coded(spoil(header.code_length_code, 19, 7));
      break;
  }
}

/// Starts with symbol 16, which has no previous length to repeat. It replaces the first lengths if
/// those are equal, and is otherwise inserted before them.
void start_with_repeat(Header& header, Random& random) {
  const Lengths lengths = header.sequence();
  unsigned run = 1;
  while (run < 6 && lengths[run] == lengths[0]) ++run;
  const auto count = static_cast<unsigned>(random.between(3, std::max(run, 3U)));
  Spelling steps = compact_between(lengths, run < 3 ? 0 : count, lengths.size());
  steps.insert(steps.begin(), {16, count});
  header.spelled(std::move(steps));
}

/// Ends with a repeat that gives the last lengths and runs past them.
void end_with_long_repeat(Header& header, unsigned distance_symbols, Random& random) {
  const Lengths& distances = header.distances;
  const bool ends_in_pair = distances.size() > 1 && distances.back() == distances.end()[-2];
  if (distances.size() < distance_symbols && (!ends_in_pair || one_in(3, random)))
    header.distances.push_back(0);
  const Lengths lengths = header.sequence();
  const unsigned symbol = lengths.back() != 0 ? 16 : static_cast<unsigned>(random.between(17, 18));
  unsigned run = 1;
  while (run < 138 && lengths[lengths.size() - 1 - run] == lengths.back()) ++run;
  const reference::SymbolRange counts = reference::repeat_ranges.at(symbol - 16);
  const unsigned most = counts.base + (1U << counts.extra_bits) - 1;
  const unsigned given = std::clamp(symbol == 16 ? run - 1 : run, 1U, most - 1);
  const unsigned least = std::max(given + 1, counts.base);
  Spelling steps = compact_between(lengths, 0, lengths.size() - given);
  steps.push_back(
      {symbol, one_in(2, random) ? least : static_cast<unsigned>(random.between(least, most))});
  header.spelled(std::move(steps));
}

/// Declares one or two codes too many. At times the last gets a codeword, by splitting one.
Lengths overdeclared(Lengths code, std::size_t alphabet, Random& random) {
  code.resize(alphabet + random.between(1, 2));
  const Symbols coded = symbols_of(code);
  if (coded.size() > 1 && one_in(2, random)) {
    unsigned& length = code[any_of(coded, random)];
    if (length < reference::max_code_length) code.back() = ++length;
  }
  return code;
}

/// Another symbol takes the codeword of end-of-block, if one is free.
Lengths without_end(Lengths literals) {
  const auto free = std::ranges::find(literals, 0U);
  if (free != literals.end()) *free = literals[reference::end_of_block];
  literals[reference::end_of_block] = 0;
  return literals;
}

/// Removes all distance codewords. From a code of two it at times removes only one, so that the
/// data has an unused codeword, which is of the level `may`.
Lengths without_distances(Lengths distances, Random& random) {
  const Symbols coded = symbols_of(distances);
  if (coded.size() != 2 || !one_in(4, random)) return {};
  distances[coded.back()] = 0;
  return distances;
}

}  // namespace

void open_flawed_block(Stream& stream, Header header, const Flaw& flaw) {
  Random random(flaw.amount);
  const unsigned distance_symbols = stream.dialect().distance_symbols;
  const Lengths literals = header.literals;
  const Lengths distances = header.distances;
  switch (flaw.defect) {
    case Defect::no_end_code:
      stream.dynamic({without_end(literals), distances}).use_codes(literals, distances);
      return;
    case Defect::no_distance_code:
      stream.dynamic({literals, without_distances(distances, random)})
          .use_codes(literals, distances);
      return;
    case Defect::too_many_codes:
      header = Header(overdeclared(literals, 286, random), distances);
      break;
    case Defect::spare_distance_codes:
      header = Header(literals, overdeclared(distances, 30, random));
      break;
    case Defect::repeat_first:
      start_with_repeat(header, random);
      break;
    case Defect::repeat_past_end:
      end_with_long_repeat(header, distance_symbols, random);
      break;
    default:
      unbalance(header, distance_symbols, flaw, random);
  }
  stream.dynamic(header);
}

}  // namespace lzcheck::fuzz::draft
