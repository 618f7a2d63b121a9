#include "optimized/recycling/optimal/prices.hpp"

#include <algorithm>
#include <numeric>

#include "optimized/deflate/encoder/huffman.hpp"

namespace lzcheck::optimized::recycling {
namespace {

/// What a symbol with no codeword would cost if it were given one.
constexpr unsigned bits_of_new_symbol = 14;

template <class PriceOfSymbol>
void set_literal_prices(Prices& prices, PriceOfSymbol price_of) {
  for (unsigned byte = 0; byte < 256; ++byte) prices.literals[byte] = price_of(byte);
  prices.lengths = {};
  for (unsigned length = min_length; length <= max_length; ++length) {
    const unsigned symbol = encoder::length_symbol(length);
    prices.lengths[length] = price_of(symbol) + encoder::length_extra_bits(symbol) * bit_price;
  }
}

std::uint64_t smoothed(std::uint32_t count) { return std::max(count, whole_count / 2); }

std::uint64_t smoothed_sum(std::span<const std::uint32_t> counts) {
  return std::transform_reduce(counts.begin(), counts.end(), std::uint64_t{0}, std::plus(),
                               smoothed);
}

}  // namespace

encoder::CodeLengths Usage::code_lengths() const {
  Usage rounded = *this;
  for (std::uint32_t& count : rounded.literals) count /= whole_count;
  rounded.literals[encoder::end_of_block] = 1;
  encoder::CodeLengths lengths;
  encoder::huffman_lengths(rounded.literals, lengths.literals);
  encoder::huffman_lengths(distances, lengths.distances);
  return lengths;
}

Prices::Prices(const Usage& usage) {
  const std::uint32_t all = log2_price(smoothed_sum(usage.literals));
  set_literal_prices(*this, [&](unsigned symbol) {
    // No codeword is shorter than a bit.
    return std::max(all - log2_price(smoothed(usage.literals[symbol])), bit_price);
  });
  const std::uint64_t unit = (std::uint64_t{1} << weight_bits) / smoothed_sum(usage.distances);
  for (unsigned symbol = 0; symbol < distance_symbols; ++symbol) {
    weights[symbol] = smoothed(usage.distances[symbol]) * unit >> distance_extra_bits(symbol);
  }
}

Prices::Prices(const encoder::CodeLengths& code) {
  const auto bits = [](unsigned length) { return length == 0 ? bits_of_new_symbol : length; };
  set_literal_prices(*this,
                     [&](unsigned symbol) { return bits(code.literals[symbol]) * bit_price; });
  for (unsigned symbol = 0; symbol < distance_symbols; ++symbol) {
    const unsigned cost = bits(code.distances[symbol]) + distance_extra_bits(symbol);
    weights[symbol] = std::uint64_t{1} << (weight_bits - cost);
  }
}

}  // namespace lzcheck::optimized::recycling
