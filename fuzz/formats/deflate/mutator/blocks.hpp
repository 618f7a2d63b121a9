#pragma once

#include <optional>

#include "conformance/formats/deflate/builder/header.hpp"
#include "lzcheck/codec.hpp"
#include "lzcheck/framing.hpp"
#include "lzcheck/token.hpp"

namespace lzcheck::fuzz {

struct Block {
  enum class Type { stored, fixed, dynamic };

  Type type = Type::fixed;
  std::vector<Token> tokens = {};

  /// Of a dynamic block. It is replaced if it has no code for one of the tokens.
  std::optional<conformance::flate::Header> header = {};
};

/// A stream of the Deflate family, taken apart as far as it is valid.
struct Blocks {
  Bytes before;               ///< The framing's header, and any earlier gzip members.
  std::vector<Block> blocks;  ///< At least one.
  Bytes after;                ///< The framing's trailer, and whatever follows it.
};

/// Of a gzip file it takes the last member that starts.
Blocks take_apart(Framing framing, ByteView stream, const Settings& settings);

/// Keeps matches within reach, though a few are left to miss it narrowly, and drops tokens past the
/// output limit. The trailer is written as it stands: see mend_checksums().
Bytes put_together(Blocks parts, const Settings& settings, Random& random);

}  // namespace lzcheck::fuzz
