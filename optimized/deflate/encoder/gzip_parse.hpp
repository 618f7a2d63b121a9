#pragma once

#include <functional>
#include <optional>
#include <span>
#include <vector>

#include "lzcheck/stream.hpp"
#include "optimized/deflate/encoder/parse_rules.hpp"
#include "optimized/deflate/encoder/symbols.hpp"

namespace lzcheck::optimized::encoder {

inline constexpr std::size_t max_block_tokens = 32767;

/// One Deflate block, valid while the parser's callback runs. Only the last block can be empty.
struct ParsedBlock {
  std::span<const PackedToken> tokens;
  std::size_t size;                  ///< The bytes that the tokens stand for.
  std::optional<ByteView> storable;  ///< Those bytes, if the first is still in the buffer.
  bool last;
};

using TakeBlock = std::function<void(const ParsedBlock&)>;

/// Cuts the input into tokens and blocks as GNU gzip does, in bounded memory.
void gzip_parse(Source& input, const ParseRules& rules, ByteView dictionary, const TakeBlock& take);
void gzip_parse(ByteView data, const ParseRules& rules, const TakeBlock& take);

/// The tokens of all the blocks of `data`.
std::vector<Token> gzip_tokens(ByteView data, const ParseRules& rules);

}  // namespace lzcheck::optimized::encoder
