#pragma once

#include <memory>

#include "optimized/deflate/encoder/parse_rules.hpp"
#include "optimized/deflate/encoder/symbols.hpp"
#include "optimized/deflate/encoder/window.hpp"

namespace lzcheck::optimized::encoder {

/// How far a parse has come.
struct Cursor {
  std::uint32_t position;

  /// What a lazy parse found at the previous position, if that has no token yet. Length 1 is a
  /// literal, and length 0 is nothing.
  Match waiting = {};

  PackedToken* out;
};

/// Turns the bytes of a window into tokens.
class Tokenizer {
 public:
  virtual ~Tokenizer() = default;

  /// Starts on the input that the window has just opened.
  virtual void restart() = 0;

  /// Adds tokens until the position reaches `stop`, or the output reaches `out_stop`.
  virtual void run(Cursor& cursor, std::uint32_t stop, const PackedToken* out_stop) = 0;

  /// Updates the chains after the window has slid and been refilled.
  virtual void slide() = 0;
};

/// Each is made for the SIMD level in force, and refers to `window`.
std::unique_ptr<Tokenizer> greedy_tokenizer(const Window& window, const ParseRules& rules);
std::unique_ptr<Tokenizer> lazy_tokenizer(const Window& window, const ParseRules& rules);

}  // namespace lzcheck::optimized::encoder
