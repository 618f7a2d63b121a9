#include "conformance/runner/cases/factors.hpp"

#include <algorithm>

#include "conformance/runner/cases/covering_array.hpp"

namespace lzcheck::conformance {
namespace {

using Steps = std::vector<Step>;

/// Up to these, an array of strength 3 is built and run in a second or so.
constexpr std::size_t most_triples = 3000;
constexpr std::size_t most_factors_for_triples = 16;

template <class Field>
Factor call_factor(Field CallOptions::*field,
                   const std::vector<std::type_identity_t<Field>>& values,
                   const Capabilities& capabilities) {
  Factor factor;
  for (const Field& value : values) {
    CallOptions call;
    call.*field = value;
    if (capabilities.allow(call))
      factor.emplace_back([=](EncoderRow& row) { row.call.*field = value; });
  }
  return factor;
}

/// What follows the write of `place` bytes. The shortest of each kind come first.
std::vector<Steps> step_patterns(const std::vector<int>& levels, bool only_short) {
  const Step sync = {Step::Kind::sync};
  const Step full = {Step::Kind::full};
  const Step finish = {Step::Kind::finish};
  const auto write = [](std::uint64_t size) { return Step{Step::Kind::write, size}; };
  const auto level = [&](std::size_t index) {
    const int number = levels.empty() ? 0 : levels[std::min(index, levels.size() - 1)];
    return Step{Step::Kind::level, static_cast<std::uint64_t>(number)};
  };
  // The lowest level often only stores, and the next has the fastest search.
  const Step lowest = level(0);
  const Step fastest = level(1);
  const Step highest = level(SIZE_MAX);
  std::vector<Steps> patterns = {{finish}, {sync}, {full}, {lowest}, {highest}};
  if (only_short) return patterns;
  Steps many;
  for (std::uint64_t i = 0; i < 12; ++i) many.insert(many.end(), {sync, write(i % 4 * (i + 1))});
  patterns.insert(patterns.end(), {{write(0), write(1), write(0)},
                                   {sync, sync, sync},
                                   {full, full, finish},
                                   {sync, full, write(0), sync},
                                   {sync, finish},
                                   {sync, write(1), full, write(300), sync},
                                   many,
                                   {fastest, finish},
                                   {lowest, write(100), highest},
                                   {highest, lowest, write(1), fastest, sync},
                                   {sync, lowest, write(20), full, highest}});
  return patterns;
}

}  // namespace

std::vector<EncoderRow> crossed(Factors factors, std::size_t strength, const EncoderRow& start) {
  std::erase_if(factors, [](const Factor& factor) { return factor.empty(); });
  std::vector<std::size_t> sizes;
  for (const Factor& factor : factors) sizes.push_back(factor.size());
  std::vector<std::size_t> largest = sizes;
  largest.insert(largest.end(), 3, 1);
  std::ranges::sort(largest, std::greater());
  if (largest[0] * largest[1] * largest[2] > most_triples ||
      sizes.size() > most_factors_for_triples)
    strength = std::min<std::size_t>(strength, 2);
  std::vector<EncoderRow> rows;
  for (const std::vector<std::size_t>& values : covering_array(sizes, strength)) {
    EncoderRow& row = rows.emplace_back(start);
    for (std::size_t i = 0; i < factors.size(); ++i) factors[i][values[i]](row);
  }
  return rows;
}

Factor level_factor(const std::vector<int>& levels) {
  return call_factor(&CallOptions::level, {levels.begin(), levels.end()}, {.levels = levels});
}

Factors option_factors(const Capabilities& capabilities) {
  Factors factors;
  for (const Option& option : capabilities.options) {
    Factor& factor = factors.emplace_back();
    for (const std::string& value : option.values)
      factor.emplace_back(
          [name = option.name, value](EncoderRow& row) { row.call.options[name] = value; });
  }
  return factors;
}

Factor window_factor(const CaseScope& scope) {
  std::vector<std::optional<int>> values = {std::nullopt};
  for (const int bits : scope.requirements.codec->traits.window_bits) values.emplace_back(bits);
  return call_factor(&CallOptions::window_bits, values, scope.capabilities);
}

Factor dictionary_factor(const Capabilities& capabilities) {
  using enum DictionaryKind;
  if (!capabilities.dictionary) return {};
  return factor_of(&EncoderRow::dictionary,
                   {none, tiny, unrelated, equal, overlapping, longer_than_window});
}

Factor reuse_factor(const Capabilities& capabilities) {
  if (!capabilities.reuse) return {};
  return factor_of(&EncoderRow::reuse, {std::nullopt, Leaving::finished, Leaving::out_of_room});
}

Factors chunk_factors(const Capabilities& capabilities) {
  return {call_factor(&CallOptions::input, {{}, {1, 1}, {259, 259}, {0, 1, 0, 0, 7, 0, 4096}},
                      capabilities),
          call_factor(&CallOptions::output,
                      {{}, {1, 1}, {5, 5}, {259, 259}, {0, 1, 0, 0, 2, 0, 9, 0, 0, 30, 0, 4096}},
                      capabilities)};
}

Factor place_factor() {
  return {[](EncoderRow& row) { row.place = 0; }, [](EncoderRow& row) { row.place = 1; },
          [](EncoderRow& row) { row.place = row.size / 2; },
          [](EncoderRow& row) { row.place = row.size; }};
}

Factor step_factor(const CaseScope& scope, bool only_short) {
  Factor factor = {[](EncoderRow&) {}};
  if (scope.capabilities.flush)
    factor.emplace_back([](EncoderRow& row) { row.call.flush = row.place; });
  for (const Steps& pattern : step_patterns(scope.levels, only_short)) {
    if (!scope.capabilities.allow({.steps = pattern})) continue;
    factor.emplace_back([pattern](EncoderRow& row) {
      // With a place of 0, the pattern is the first thing that the encoder is told.
      if (row.place > 0) row.call.steps = {{Step::Kind::write, row.place}};
      row.call.steps.insert(row.call.steps.end(), pattern.begin(), pattern.end());
    });
  }
  return factor;
}

}  // namespace lzcheck::conformance
