#pragma once

#include <string_view>

#include "lzcheck/framing.hpp"

namespace lzcheck::conformance {

/// Where the length and distance symbols are defined. It is the only clause that Deflate64
/// replaces.
constexpr std::string_view clause_on_matches(Framing framing) {
  return framing == Framing::deflate64 ? "docs/formats/deflate64.md, Lengths and distances"
                                       : "RFC 1951, 3.2.5";
}

}  // namespace lzcheck::conformance
