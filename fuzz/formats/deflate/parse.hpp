#pragma once

#include "fuzz/formats/deflate/draft.hpp"
#include "lzcheck/codec.hpp"

namespace lzcheck::fuzz::draft {

/// A stream whose blocks are parsed, up to its first fault. The framing stays as bytes, so that an
/// odd header that an engine has found is still there after an edit to the blocks.
struct ParsedStream {
  Bytes before;  ///< The framing's header, and any earlier gzip members.
  Draft bare;    ///< Bare Deflate.
  Bytes after;   ///< The framing's trailer, and whatever follows it.
};

/// Of a gzip file it parses the last member that has a block.
ParsedStream parse(Framing framing, ByteView stream, const Settings& settings);

}  // namespace lzcheck::fuzz::draft
