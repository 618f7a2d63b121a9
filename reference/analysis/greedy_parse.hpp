#pragma once

#include <functional>

#include "lzcheck/bytes.hpp"
#include "lzcheck/match_rules.hpp"

namespace lzcheck::reference {

/// Finds the longest match at a position, and the closest of equals. Positions only increase.
using MatchSearch = std::function<Match(std::size_t position)>;

using TokenVisitor = std::function<void(std::size_t position, const Token&)>;

struct GreedyRules {
  MatchRules matches = {};  ///< The rules that the search must obey.

  /// A match of the minimum length that lies farther back than this is refused.
  std::uint32_t shortest_reach = UINT32_MAX;

  /// The greatest distance at which a match of `length` is accepted.
  std::uint32_t reach_of(std::uint32_t length) const;
};

/// At each position takes the match that `search` finds, or else a literal.
void greedy_parse(ByteView data, const GreedyRules& rules, const MatchSearch& search,
                  const TokenVisitor& visit);

}  // namespace lzcheck::reference
