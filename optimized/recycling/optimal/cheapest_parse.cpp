// A shortest-path parse: one backward pass finds the cheapest way from each position to the end. It
// chooses only lengths, because under recycling a match's price depends on all of its copies and
// not on which one is used (prices.hpp).
#include "optimized/recycling/optimal/cheapest_parse.hpp"

#include <algorithm>

namespace lzcheck::optimized::recycling {
namespace {

/// Those of `all` that match for `length` bytes or more.
std::span<const Copies> reaching(std::span<const Copies> all, unsigned length) {
  return {all.begin(),
          std::ranges::find_if(all, [&](const Copies& copies) { return copies.length < length; })};
}

std::uint64_t weight_of(std::span<const Copies> all, const Prices& prices) {
  std::uint64_t weight = 0;
  for (const Copies& copies : all) weight += copies.count * prices.weights[copies.symbol];
  return weight;
}

/// A price and the length of the first token in one number, so that a minimum keeps both.
constexpr std::uint64_t option(std::uint64_t price, unsigned length) {
  return price << 16 | length;
}

/// Shortening a long match by much rarely helps, since the next match could start later instead. So
/// for each length at which the set of copies grows, only it and this many below it are tried.
constexpr unsigned most_cut = 8;

/// The best option that starts with a match. `from[n]` is the best option `n` bytes on.
std::uint64_t cheapest_match(std::span<const Copies> all, const std::uint64_t* from,
                             std::size_t room, const Prices& prices) {
  std::uint64_t cheapest = UINT64_MAX;
  // A shorter match has the copies of a longer one too, so the weight only grows.
  std::uint64_t weight = 0;
  for (auto next = all.begin(); next != all.end();) {
    const unsigned exact = next->length;
    for (; next != all.end() && next->length == exact; ++next) {
      weight += next->count * prices.weights[next->symbol];
    }
    const std::uint32_t distance_price = price_of_weight(weight);
    const auto longest = static_cast<unsigned>(std::min<std::size_t>(exact, room));
    const unsigned next_length = next == all.end() ? min_length - 1 : next->length;
    for (unsigned length = longest; length > next_length && length + most_cut >= longest;
         --length) {
      const std::uint64_t price = (from[length] >> 16) + prices.lengths[length] + distance_price;
      cheapest = std::min(cheapest, option(price, length));
    }
  }
  return cheapest;
}

}  // namespace

Parse cheapest_parse(const MatchCounts& match_counts, std::size_t begin, std::size_t end,
                     const Prices& prices) {
  // The cheapest way from each position to the end, last position first.
  std::vector<std::uint64_t> best(end - begin + 1, 0);
  for (std::size_t position = end; position-- > begin;) {
    std::uint64_t* const from = &best[position - begin];
    const std::uint64_t literal =
        option((from[1] >> 16) + prices.literals[match_counts.data()[position]], 1);
    from[0] =
        std::min(literal, cheapest_match(match_counts.at(position), from, end - position, prices));
  }
  Parse parse;
  for (std::size_t index = 0; index < end - begin; index += parse.back()) {
    parse.push_back(static_cast<std::uint16_t>(best[index]));
  }
  return parse;
}

std::size_t add_usage(Usage& usage, const MatchCounts& match_counts, std::size_t position,
                      std::span<const std::uint16_t> tokens, const Prices& prices) {
  for (const unsigned length : tokens) {
    const unsigned symbol =
        length == 1 ? match_counts.data()[position] : encoder::length_symbol(length);
    usage.literals[symbol] += whole_count;
    if (length > 1) {
      const std::span<const Copies> all = reaching(match_counts.at(position), length);
      const std::uint64_t weight = weight_of(all, prices);
      for (const Copies& copies : all) {
        const std::uint64_t share = copies.count * prices.weights[copies.symbol] * whole_count;
        usage.distances[copies.symbol] += static_cast<std::uint32_t>((share + weight / 2) / weight);
      }
    }
    position += length;
  }
  return position;
}

std::uint64_t price_of(const Parse& parse, const MatchCounts& match_counts, std::size_t position,
                       const Prices& prices) {
  std::uint64_t price = 0;
  for (const unsigned length : parse) {
    price +=
        length == 1
            ? prices.literals[match_counts.data()[position]]
            : prices.lengths[length] +
                  price_of_weight(weight_of(reaching(match_counts.at(position), length), prices));
    position += length;
  }
  return price;
}

}  // namespace lzcheck::optimized::recycling
