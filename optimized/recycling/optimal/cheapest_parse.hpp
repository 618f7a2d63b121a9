#pragma once

#include "optimized/recycling/optimal/match_counts.hpp"
#include "optimized/recycling/optimal/prices.hpp"

namespace lzcheck::optimized::recycling {

/// The length of each token. 1 is a literal.
using Parse = std::vector<std::uint16_t>;

/// The parse of the data from `begin` to `end` that has the least net price.
Parse cheapest_parse(const MatchCounts& match_counts, std::size_t begin, std::size_t end,
                     const Prices& prices);

/// Adds the symbols of `tokens`, which start at `position`, and returns the position after them.
/// The copies of a match share it in proportion to their weights.
std::size_t add_usage(Usage& usage, const MatchCounts& match_counts, std::size_t position,
                      std::span<const std::uint16_t> tokens, const Prices& prices);

/// The net price of a parse that starts at `position`.
std::uint64_t price_of(const Parse& parse, const MatchCounts& match_counts, std::size_t position,
                       const Prices& prices);

}  // namespace lzcheck::optimized::recycling
