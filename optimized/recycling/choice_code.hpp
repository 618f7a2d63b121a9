#pragma once

#include <array>
#include <cstdint>

#include "lzcheck/bytes.hpp"
#include "lzcheck/recycling_design.hpp"
#include "optimized/recycling/candidates.hpp"

namespace lzcheck::optimized::recycling {

inline constexpr unsigned flat_distance_bits = 15;

/// The recycling function of one block. It builds no tree: a codeword follows from the number of
/// candidates of each cost.
class ChoiceCode {
 public:
  /// No codeword is longer than the costliest distance.
  static constexpr unsigned max_bits = 15 + 13;

  struct Codeword {
    std::uint32_t bits;  ///< The first is the lowest.
    unsigned length;     ///< More than `max_bits` for a distance that is not eligible.
  };

  struct Pick {
    unsigned distance;
    unsigned length;  ///< Of its codeword.
  };

  /// `lengths` has the length of each distance symbol's codeword, or 0, and is not over-subscribed.
  ChoiceCode(const RecyclingDesign& design, ByteView lengths);

  /// `distance` is among the candidates, and the distance code has it.
  Codeword codeword(Candidates candidates, unsigned distance) const;

  /// The candidate whose codeword `bits` starts with. At least one candidate must be eligible.
  Pick pick(Candidates candidates, std::uint32_t bits) const;

 private:
  /// The cost of a symbol that has no codeword.
  static constexpr unsigned unencodable = 31;

  unsigned cost(const Interval& interval) const { return costs_[interval.symbol]; }
  unsigned count_if(const Interval& interval, unsigned least_cost, unsigned greatest_cost) const;
  bool is_pair(Candidates candidates, unsigned greatest_cost) const;
  const Interval& first_of_pair(Candidates candidates) const;
  unsigned greatest_eligible_cost(Candidates candidates) const;
  unsigned count_up_to(Candidates candidates, unsigned greatest_cost) const;
  unsigned rank(Candidates candidates, unsigned distance, unsigned least_cost,
                unsigned greatest_cost) const;
  unsigned select(Candidates candidates, unsigned rank, unsigned least_cost,
                  unsigned greatest_cost) const;
  Codeword paired_codeword(Candidates candidates, unsigned distance, unsigned greatest_cost) const;
  Pick paired_pick(Candidates candidates, std::uint32_t bits, unsigned greatest_cost) const;

  std::array<std::uint8_t, distance_symbols> costs_;
  bool short_only_;
  bool proportional_;
};

}  // namespace lzcheck::optimized::recycling
