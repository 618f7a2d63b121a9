#pragma once

#include <array>

#include "lzcheck/recycling_design.hpp"

namespace lzcheck::conformance {

inline constexpr int recycling_prototypes = 6;

/// Dubé and Beaudoin 2006, Figure 4: the design of `recycle-1` to `recycle-6`.
constexpr RecyclingDesign recycling_prototype(int number) {
  using Distances = RecyclingDesign::Distances;
  using Eligible = RecyclingDesign::Eligible;
  using Function = RecyclingDesign::Function;
  constexpr std::array<RecyclingDesign, recycling_prototypes> designs = {{
      {Distances::flat, Eligible::all, Function::flat},
      {Distances::gzip, Eligible::short_only, Function::flat},
      {Distances::gzip, Eligible::encodable, Function::flat},
      {Distances::full, Eligible::all, Function::flat},
      {Distances::gzip, Eligible::encodable, Function::proportional},
      {Distances::full, Eligible::all, Function::proportional},
  }};
  return designs.at(static_cast<std::size_t>(number - 1));
}

}  // namespace lzcheck::conformance
