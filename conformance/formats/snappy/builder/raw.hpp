#pragma once

#include "conformance/bytewise/phrases.hpp"

namespace lzcheck::conformance::snappy {

using bytewise::Built;
using bytewise::Phrase;
using bytewise::Phrases;
using bytewise::Reading;
using bytewise::Script;

/// The fewest bytes that hold a length in the preamble, a literal's count after its tag, and a
/// copy's offset, if there have to be at least `width`.
unsigned preamble_width(std::uint64_t length, unsigned width = 0);
unsigned count_width(std::uint64_t count, unsigned width = 0);
unsigned offset_width(std::uint64_t length, std::uint64_t offset, unsigned width = 0);

/// Each takes the width that the function above gives.
Bytes preamble_for(std::uint64_t length, unsigned width = 0);
void append_literal_tag(Bytes& bytes, std::uint64_t count, unsigned width = 0);
void append_copy(Bytes& bytes, std::uint32_t length, std::uint32_t offset, unsigned width = 0);

/// A raw stream, legal or not. The defaults give a legal one. Each phrase is a literal, if it has
/// literals, and as many copies of up to 64 bytes as its match needs.
struct Raw {
  Phrases phrases = {};
  std::int64_t length_error = 0;  ///< Added to the length in the preamble.
  unsigned length_width = 0;
  std::uint32_t missing = 0;  ///< Bytes cut from its end.
  Bytes first = {};           ///< Bytes put between the preamble and the elements.
};

Bytes bytes_of(const Raw& raw);

/// The level at which its spelling holds a decoder to accept it.
Level level_of(const Raw& raw);

/// A stream of the codec snappy.
Built build_raw(const Raw& raw);

}  // namespace lzcheck::conformance::snappy
