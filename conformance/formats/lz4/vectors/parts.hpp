#pragma once

#include "conformance/bytewise/suite.hpp"
#include "conformance/formats/lz4/builder/frame.hpp"
#include "conformance/formats/lz4/clauses.hpp"

// One function for each file in this folder.
namespace lzcheck::conformance::lz4 {

using bytewise::format;
using bytewise::numbers;
using bytewise::Suite;

inline constexpr FrameOptions linked = {.is_linked = true};
inline constexpr FrameOptions checksums = {.has_block_checksums = true,
                                           .has_content_checksum = true};
inline constexpr FrameOptions every_option = {4, true, true, true, true};

/// How a codec holds a block.
struct Holder {
  Built (*hold)(const Block& block, ByteView dictionary);
  ErrorKind short_block;  ///< The error for sequences that run past the block's end.
};

void add_block_ends(Suite& suite, const Holder& holder);
void add_short_blocks(Suite& suite, const Holder& holder);
void add_dictionaries(Suite& suite, const Holder& holder);

void add_valid_frames(Suite& suite);
void add_linked_blocks(Suite& suite);
void add_bad_frames(Suite& suite);
void add_series_of_frames(Suite& suite);

/// A short compressed block with a match, that needs no history.
inline Block sample_block(std::string_view word = "sample") {
  return {Script{}.literals(word).match(9, word.size()).literals(", and the end")};
}

}  // namespace lzcheck::conformance::lz4
