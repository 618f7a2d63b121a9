// Every match finder gives the matches that a scan of the window does, under any rules.

#include <fmt/core.h>

#include "fuzz/mutator/recipe.hpp"
#include "fuzz/targets/testing/own_targets.hpp"
#include "optimized/kernels/simd_level.hpp"
#include "optimized/lz77/match_finder.hpp"
#include "reference/lz77/gutmann_matcher.hpp"
#include "reference/lz77/window_scan.hpp"

namespace lzcheck::fuzz {
namespace {

using reference::GutmannMatcher;
using reference::HalfMatch;

constexpr std::size_t max_searched = 2 * kibibyte;

MatchRules rules_of(const Input& input) {
  const auto [window, shortest, span] = input.parameters;
  MatchRules rules = {.window = window == 0 ? 4096U : window,
                      .min_length = 1 + (shortest + 1U) % 20};
  if (span > 0) rules.max_length = rules.min_length + span - 1;
  return rules;
}

std::string check(const Input& input) {
  const Bytes data = expand_recipe(input.body, max_searched);
  const MatchRules rules = rules_of(input);
  const std::vector<std::string> levels = optimized::simd_levels();
  const optimized::ScopedSimdLevel forced(levels[input.level % levels.size()]);
  optimized::MatchFinder chains(data, rules);
  std::vector<GutmannMatcher> matchers;
  for (const HalfMatch half : {HalfMatch::midpoint, HalfMatch::rarest_byte}) {
    if (rules.min_length >= 2) matchers.emplace_back(data, rules, half);
  }
  for (std::size_t position = 0; position <= data.size();) {
    const LongestMatches all = reference::all_longest_matches(data, position, rules);
    const auto agrees = [&](auto& finder) {
      return finder.closest_longest(position) == all.closest() &&
             finder.all_longest(position) == all;
    };
    if (!agrees(chains)) return fmt::format("the hash chains differ at byte {}", position);
    if (!std::ranges::all_of(matchers, agrees))
      return fmt::format("Gutmann's matcher differs at byte {}", position);
    position += 1 + all.length / 2 + input.input_chunk;
  }
  return "";
}

}  // namespace

FormatChecks lz77_checks() {
  return {.targets = {{"match-finders", check, recipe_mutator(max_searched)}}};
}

}  // namespace lzcheck::fuzz
