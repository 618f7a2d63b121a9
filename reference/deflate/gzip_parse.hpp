#pragma once

#include <functional>
#include <vector>

#include "lzcheck/stream.hpp"
#include "lzcheck/token.hpp"
#include "reference/deflate/parse_rules.hpp"

namespace lzcheck::reference {

/// The tokens of one Deflate block. Only the last block can be empty.
struct ParsedBlock {
  std::vector<Token> tokens = {};
  Bytes data = {};         ///< The bytes that the tokens stand for.
  bool may_store = false;  ///< The block's data was all still in the buffer when it ended.
  bool last = false;
};

/// Cuts the input into tokens and blocks as GNU gzip does, in bounded memory.
void gzip_parse(Source& input, const ParseRules& rules, ByteView dictionary,
                const std::function<void(const ParsedBlock&)>& take_block);

/// All the blocks of `data`.
std::vector<ParsedBlock> gzip_parse(ByteView data, const ParseRules& rules);

}  // namespace lzcheck::reference
