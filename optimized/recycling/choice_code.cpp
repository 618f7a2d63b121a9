// The flat and proportional codes of docs/formats/recycling.md, "The recycling codes".
//
// Every match with several candidates has its own code, so building a tree for each would dominate
// the time. Instead the tree's shape is derived from counts. In the proportional code, the level of
// cost c has N(c) = n(c) + ceil(N(c + 1) / 2) nodes: those carried from the level before, then its
// own n(c) candidates. Node i has parent i / 2, so one codeword takes one step a level. The
// distance code obeys Kraft's inequality, so N(0) is 1.
#include "optimized/recycling/choice_code.hpp"

#include <algorithm>

#include "optimized/assert.hpp"

namespace lzcheck::optimized::recycling {
namespace {

/// The flat codeword of `index` among `options` has this many of its low bits.
unsigned flat_length(unsigned index, unsigned options) {
  const unsigned power = std::bit_floor(options);
  return static_cast<unsigned>(std::countr_zero(power)) +
         ((index & (power - 1)) + power < options ? 1 : 0);
}

}  // namespace

ChoiceCode::ChoiceCode(const RecyclingDesign& design, ByteView lengths)
    : short_only_(design.eligible == RecyclingDesign::Eligible::short_only),
      proportional_(design.function == RecyclingDesign::Function::proportional) {
  for (unsigned symbol = 0; symbol < distance_symbols; ++symbol) {
    const unsigned bits = lengths[symbol] + distance_extra_bits(symbol);
    costs_[symbol] = static_cast<std::uint8_t>(lengths[symbol] == 0 ? unencodable : bits);
  }
  if (design.distances == RecyclingDesign::Distances::flat) costs_.fill(flat_distance_bits);
}

ChoiceCode::Codeword ChoiceCode::codeword(Candidates candidates, unsigned distance) const {
  const unsigned greatest = greatest_eligible_cost(candidates);
  if (costs_[distance_symbol(distance)] > greatest) return {0, max_bits + 1};
  if (proportional_) return paired_codeword(candidates, distance, greatest);
  const unsigned index = rank(candidates, distance, 0, greatest);
  return {index, flat_length(index, count_up_to(candidates, greatest))};
}

ChoiceCode::Pick ChoiceCode::pick(Candidates candidates, std::uint32_t bits) const {
  if (is_single(candidates)) return {candidates.front().first, 0};
  const unsigned greatest = greatest_eligible_cost(candidates);
  if (proportional_) return paired_pick(candidates, bits, greatest);
  const unsigned length = flat_length(bits, count_up_to(candidates, greatest));
  return {select(candidates, bits & ((1U << length) - 1), 0, greatest), length};
}

/// The interval's count if its cost is in a range, or else 0. Costs follow no pattern, so a mask is
/// quicker than a branch.
inline unsigned ChoiceCode::count_if(const Interval& interval, unsigned least_cost,
                                     unsigned greatest_cost) const {
  const bool inside = cost(interval) - least_cost < greatest_cost + 1 - least_cost;
  return interval.count & (0U - inside);
}

inline unsigned ChoiceCode::greatest_eligible_cost(Candidates candidates) const {
  if (!short_only_) return max_bits;
  return cost(*std::ranges::find_if(
      candidates, [&](const Interval& interval) { return cost(interval) != unencodable; }));
}

inline unsigned ChoiceCode::count_up_to(Candidates candidates, unsigned greatest_cost) const {
  unsigned count = 0;
  for (const Interval& interval : candidates) {
    count += count_if(interval, 0, greatest_cost);
  }
  return count;
}

/// How many candidates in a range of costs are closer than `distance`, which is in that range.
inline unsigned ChoiceCode::rank(Candidates candidates, unsigned distance, unsigned least_cost,
                                 unsigned greatest_cost) const {
  unsigned closer = 0;
  for (const Interval* interval = candidates.data();; ++interval) {
    LZCHECK_ASSERT(interval < candidates.data() + candidates.size(),
                   "the distance is among the candidates");
    if (distance == interval->first) return closer;
    const unsigned offset = distance - interval->first;
    if (offset <= (interval->count - 1U) * interval->step) return closer + offset / interval->step;
    closer += count_if(*interval, least_cost, greatest_cost);
  }
}

/// The inverse of rank().
inline unsigned ChoiceCode::select(Candidates candidates, unsigned rank, unsigned least_cost,
                                   unsigned greatest_cost) const {
  for (const Interval* interval = candidates.data();; ++interval) {
    LZCHECK_ASSERT(interval < candidates.data() + candidates.size(),
                   "the rank is less than the number of candidates");
    const unsigned count = count_if(*interval, least_cost, greatest_cost);
    if (rank < count) return interval->first + rank * interval->step;
    rank -= count;
  }
}

/// Two eligible candidates are the commonest choice, and need no levels.
inline bool ChoiceCode::is_pair(Candidates candidates, unsigned greatest_cost) const {
  return candidates.size() == 2 && count_if(candidates[0], 0, greatest_cost) == 1 &&
         count_if(candidates[1], 0, greatest_cost) == 1;
}

/// The candidate whose codeword is 1: the costlier, or on a tie the closer.
inline const Interval& ChoiceCode::first_of_pair(Candidates candidates) const {
  return candidates[cost(candidates[1]) > cost(candidates[0]) ? 1 : 0];
}

inline ChoiceCode::Codeword ChoiceCode::paired_codeword(Candidates candidates, unsigned distance,
                                                        unsigned greatest_cost) const {
  const unsigned own = costs_[distance_symbol(distance)];
  if (is_pair(candidates, greatest_cost)) {
    return {distance == first_of_pair(candidates).first ? 1U : 0U, 1};
  }
  std::array<std::uint16_t, unencodable + 1> counts = {};
  std::uint32_t costlier = 0;  // Their Kraft sum, in which a cost of `max_bits` weighs 1.
  unsigned cheaper = 0;
  for (const Interval& interval : candidates) {
    const unsigned bits = cost(interval);
    counts[bits] = static_cast<std::uint16_t>(counts[bits] + interval.count);
    costlier += count_if(interval, own + 1, greatest_cost) << ((max_bits - bits) & 31);
    cheaper += count_if(interval, 0, own - 1);
  }
  // Halving and rounding up at each level comes to the same as doing it once.
  const unsigned carried = (costlier + (1U << (max_bits - own)) - 1) >> (max_bits - own);
  unsigned node = carried + rank(candidates, distance, own, own);
  Codeword word = {0, 0};
  for (unsigned level = own, nodes = carried + counts[own]; nodes + cheaper > 1; node /= 2) {
    const unsigned paired = (node | 1) < nodes ? 1 : 0;
    word = {word.bits << paired | (paired & ~node), word.length + paired};
    nodes = (nodes + 1) / 2 + counts[--level];
    cheaper -= counts[level];
  }
  return word;
}

inline ChoiceCode::Pick ChoiceCode::paired_pick(Candidates candidates, std::uint32_t bits,
                                                unsigned greatest_cost) const {
  std::array<std::uint16_t, unencodable + 1> nodes = {};
  unsigned deepest = 0;
  unsigned cheapest = max_bits;
  for (const Interval& interval : candidates) {
    const unsigned level = cost(interval);
    if (level > greatest_cost) continue;
    nodes[level] = static_cast<std::uint16_t>(nodes[level] + interval.count);
    deepest = std::max(deepest, level);
    cheapest = std::min(cheapest, level);
  }
  const auto carried_to = [&](unsigned level) { return (nodes[level + 1] + 1U) / 2; };
  unsigned level = deepest;
  while (level > cheapest || nodes[level] > 1) {
    --level;
    nodes[level] = static_cast<std::uint16_t>(nodes[level] + carried_to(level));
  }
  unsigned node = 0;
  unsigned length = 0;
  for (; node < carried_to(level); ++level) {
    const unsigned paired = 2 * node + 1 < nodes[level + 1] ? 1 : 0;
    node = 2 * node + (paired & ~(bits >> length));
    length += paired;
  }
  return {select(candidates, node - carried_to(level), level, level), length};
}

}  // namespace lzcheck::optimized::recycling
