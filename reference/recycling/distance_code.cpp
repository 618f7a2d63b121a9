#include "reference/recycling/distance_code.hpp"

#include "reference/deflate/block_codes.hpp"

namespace lzcheck::reference::recycling {
namespace {

/// 2005, section 4.2: "we transmit distances as plain 15-bit numbers".
constexpr unsigned flat_bits = 15;

}  // namespace

DistanceCode::DistanceCode(const RecyclingDesign& design, const CodeLengths& lengths)
    : design_(design), writer_(lengths), code_(lengths) {}

Bits DistanceCode::codeword(std::uint32_t distance) const {
  Bits bits;
  BitAppender sink(bits);
  if (design_.distances == RecyclingDesign::Distances::flat) {
    sink.number(distance, flat_bits);
  } else {
    write_distance(sink, writer_, distance);
  }
  return bits;
}

std::uint32_t DistanceCode::read(BitSource& bits) const {
  if (design_.distances == RecyclingDesign::Distances::flat) return bits.number(flat_bits);
  return read_distance(bits, code_);
}

Choice DistanceCode::choice_among(const Distances& copies) const {
  const bool short_only = design_.eligible == RecyclingDesign::Eligible::short_only;
  Distances eligible;
  std::vector<unsigned> costs;
  for (const std::uint32_t distance : copies) {
    const std::optional<unsigned> bits = cost(distance);
    if (!bits || (short_only && !costs.empty() && *bits > costs.front())) continue;
    eligible.push_back(distance);
    costs.push_back(*bits);
  }
  const bool flat = design_.function == RecyclingDesign::Function::flat;
  return {eligible, flat ? RecyclingCode::flat(costs.size()) : RecyclingCode::proportional(costs)};
}

std::optional<unsigned> DistanceCode::cost(std::uint32_t distance) const {
  if (design_.distances == RecyclingDesign::Distances::flat) return flat_bits;
  const unsigned symbol = range_of(distance, distance_ranges);
  const CodeLengths& lengths = code_.lengths();
  if (symbol >= lengths.size() || lengths[symbol] == 0) return std::nullopt;
  return lengths[symbol] + distance_ranges[symbol].extra_bits;
}

}  // namespace lzcheck::reference::recycling
