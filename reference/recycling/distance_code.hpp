#pragma once

#include <optional>

#include "lzcheck/recycling_design.hpp"
#include "reference/deflate/block_writer.hpp"
#include "reference/deflate/prefix_code.hpp"
#include "reference/recycling/candidates.hpp"
#include "reference/recycling/recycling_code.hpp"

namespace lzcheck::reference::recycling {

/// {d_1, ..., d_k}, and R({d_1, ..., d_k}, C2).
struct Choice {
  Distances distances;
  RecyclingCode code;
};

/// One block's distance code, the paper's C2, which also decides the choice among a match's copies.
class DistanceCode {
 public:
  /// `lengths` are those of the block's distance symbols.
  DistanceCode(const RecyclingDesign& design, const CodeLengths& lengths);

  Bits codeword(std::uint32_t distance) const;
  std::uint32_t read(BitSource& bits) const;

  /// The eligible distances among `copies`, and their recycling code. At least one of `copies` must
  /// have a codeword.
  Choice choice_among(const Distances& copies) const;

 private:
  /// |C2(d)|, where C2(d) is defined.
  std::optional<unsigned> cost(std::uint32_t distance) const;

  RecyclingDesign design_;
  SymbolWriter writer_;
  PrefixCode code_;
};

}  // namespace lzcheck::reference::recycling
