#include "conformance/formats/deflate/builder/header.hpp"

#include <algorithm>

#include "reference/deflate/alphabets.hpp"

namespace lzcheck::conformance::flate {

Spelling plain_spelling(const Lengths& lengths) {
  Spelling steps;
  for (const unsigned length : lengths) steps.push_back({length});
  return steps;
}

Spelling compact_spelling(const Lengths& lengths) {
  Spelling steps;
  for (std::size_t at = 0; at < lengths.size(); at += steps.back().count) {
    const unsigned length = lengths[at];
    const unsigned most = length == 0 ? 138 : 6;
    unsigned run = 1;
    while (run < most && at + run < lengths.size() && lengths[at + run] == length) ++run;
    if (run >= 3 && length == 0) {
      steps.push_back({run <= 10 ? 17U : 18U, run});
    } else if (run >= 3 && at > 0 && lengths[at - 1] == length) {
      steps.push_back({16, run});
    } else {
      steps.push_back({length});
    }
  }
  return steps;
}

Header::Header(Lengths literal_lengths, Lengths distance_lengths)
    : literals(std::move(literal_lengths)), distances(std::move(distance_lengths)) {
  if (literals.size() < 257) literals.resize(257);
  if (distances.empty()) distances.resize(1);
  Spelling steps = compact_spelling(literals);
  for (const Step step : compact_spelling(distances)) steps.push_back(step);
  spelled(std::move(steps));
}

Header& Header::spelled(Spelling steps) {
  spelling = std::move(steps);
  Lengths used(19);
  for (const Step step : spelling) used.at(step.symbol) = 1;
  return coded(even_code(symbols_of(used)));
}

Header& Header::spelled_at(std::size_t position, const Spelling& steps) {
  const Lengths lengths = sequence();
  Spelling all;
  for (std::size_t at = 0; at < position; ++at) all.push_back({lengths.at(at)});
  for (const Step step : steps) {
    all.push_back(step);
    position += step.count;
  }
  for (; position < lengths.size(); ++position) all.push_back({lengths[position]});
  return spelled(std::move(all));
}

Header& Header::coded(Lengths lengths) {
  code_length_code = std::move(lengths);
  code_length_code.resize(19);
  code_length_count = 19;
  while (code_length_count > 4 &&
         code_length_code[reference::code_length_order[code_length_count - 1]] == 0) {
    --code_length_count;
  }
  return *this;
}

}  // namespace lzcheck::conformance::flate
