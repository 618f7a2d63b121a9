#pragma once

#include <cstddef>

#include "lzcheck/framing.hpp"

namespace lzcheck::optimized::inflate {

/// What the length and distance symbols mean: RFC 1951, or docs/formats/deflate64.md.
enum class Dialect { deflate, deflate64 };

constexpr Dialect dialect_in(Framing framing) {
  return framing == Framing::deflate64 ? Dialect::deflate64 : Dialect::deflate;
}

/// The farthest that a match reaches back.
constexpr std::size_t history_size(Dialect dialect) {
  return dialect == Dialect::deflate64 ? 65536 : 32768;
}

}  // namespace lzcheck::optimized::inflate
