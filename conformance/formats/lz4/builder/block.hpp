#pragma once

#include "conformance/bytewise/phrases.hpp"

namespace lzcheck::conformance::lz4 {

using bytewise::Built;
using bytewise::Phrase;
using bytewise::Phrases;
using bytewise::Reading;
using bytewise::Script;

/// A block, legal or not. The defaults give a legal one.
struct Block {
  enum class End {
    padded,     ///< Literals are added until the end of the block keeps to the rules.
    as_given,   ///< The last sequence has the literals that the phrases end with, if any.
    on_a_match  ///< Phrases that end with a match get no last sequence.
  };

  Phrases phrases = {};
  End end = End::padded;
  unsigned last_nibble = 0;   ///< The match length in the last token.
  std::uint32_t missing = 0;  ///< Bytes cut from its end. In a frame, its size says so.

  // In a frame.
  bool is_stored = false;
  std::uint32_t checksum_flips = 0;
  bool sums_its_data = false;  ///< The checksum is that of the output, not of the block.
  std::uint32_t times = 1;
};

Block stored_block(ByteView data);

/// The phrases as the block's sequences: each but the last has a match.
Phrases sequences_of(const Block& block);

/// A `length` of 0 makes it the last sequence, whose token has `last_nibble`.
void append_sequence(Bytes& bytes, ByteView literals, std::uint64_t length, std::uint32_t offset,
                     unsigned last_nibble = 0);

/// Of a compressed block whose sequences_of() these are.
Bytes bytes_of(const Block& block, const Phrases& sequences);

/// The level at which its lengths and its end hold a decoder to accept it.
Level level_of(const Block& block, const Phrases& sequences);

/// A stream of the codec lz4-block.
Built bare_block(const Block& block, ByteView dictionary = {});

}  // namespace lzcheck::conformance::lz4
