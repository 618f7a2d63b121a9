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
constexpr std::uint64_t option(std::uint64_t price, unsigned length) { return price << 16 | length; }

}  // namespace

Parse cheapest_parse(const Census& census, std::size_t begin, std::size_t end,
                     const Prices& prices) {
  // The cheapest way from each position to the end, last position first.
  std::vector<std::uint64_t> best(end - begin + 1, 0);
  for (std::size_t position = end; position-- > begin;) {
    std::uint64_t* const from = &best[position - begin];
    std::uint64_t cheapest = option((from[1] >> 16) + prices.literals[census.data()[position]], 1);
    const std::span<const Copies> all = census.at(position);
    auto next = all.begin();
    // A shorter match has the copies of a longer one too, so the weight only grows.
    std::uint64_t weight = 0;
    std::uint32_t distance_price = 0;
    const std::size_t longest = all.empty() ? 0 : std::min<std::size_t>(next->length, end - position);
    for (auto length = static_cast<unsigned>(longest); length >= min_length; --length) {
      for (; next != all.end() && next->length >= length; ++next) {
        weight += next->count * prices.weights[next->symbol];
        distance_price = price_of_weight(weight);
      }
      const std::uint64_t price = (from[length] >> 16) + prices.lengths[length] + distance_price;
      cheapest = std::min(cheapest, option(price, length));
    }
    from[0] = cheapest;
  }
  Parse parse;
  for (std::size_t index = 0; index < end - begin; index += parse.back()) {
    parse.push_back(static_cast<std::uint16_t>(best[index]));
  }
  return parse;
}

std::size_t add_usage(Usage& usage, const Census& census, std::size_t position,
                      std::span<const std::uint16_t> tokens, const Prices& prices) {
  for (const unsigned length : tokens) {
    const unsigned symbol = length == 1 ? census.data()[position] : encoder::length_symbol(length);
    usage.literals[symbol] += whole_count;
    if (length > 1) {
      const std::span<const Copies> all = reaching(census.at(position), length);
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

std::uint64_t price_of(const Parse& parse, const Census& census, std::size_t position,
                       const Prices& prices) {
  std::uint64_t price = 0;
  for (const unsigned length : parse) {
    price += length == 1 ? prices.literals[census.data()[position]]
                         : prices.lengths[length] +
                               price_of_weight(weight_of(reaching(census.at(position), length), prices));
    position += length;
  }
  return price;
}

}  // namespace lzcheck::optimized::recycling
