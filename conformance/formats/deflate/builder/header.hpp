#pragma once

#include "conformance/formats/deflate/builder/codes.hpp"

namespace lzcheck::conformance::flate {

/// A symbol of the code length alphabet: 0 to 15 is a length, and 16 to 18 stand for `count`.
struct Step {
  unsigned symbol = 0;
  unsigned count = 1;
};

/// The run-length encoding of a series of code lengths. One series has many.
using Spelling = std::vector<Step>;

/// One step for each length, with no repeats.
Spelling plain_spelling(const Lengths& lengths);

/// The longest repeat wherever one fits.
Spelling compact_spelling(const Lengths& lengths);

/// The header of a dynamic block (RFC 1951, 3.2.7). Its parts are written as they stand, whether or
/// not they are legal or agree; the block's data is coded by `literals` and `distances`.
struct Header {
  /// Pads the two codes to their least sizes, and gives each its own compact_spelling().
  Header(Lengths literal_lengths, Lengths distance_lengths);

  /// Takes another run-length encoding, and an even_code() for its symbols.
  Header& spelled(Spelling steps);

  /// Encodes the lengths from `position` on with `steps`, and all others without repeats.
  Header& spelled_at(std::size_t position, const Spelling& steps);

  /// Takes another code length code, and declares no more of it than is needed.
  Header& coded(Lengths lengths);

  /// The literal/length code's lengths, then the distance code's.
  Lengths sequence() const { return joined(literals, distances); }

  Lengths literals;   ///< Its size gives HLIT.
  Lengths distances;  ///< Its size gives HDIST.
  Spelling spelling;
  Lengths code_length_code;
  unsigned code_length_count = 4;  ///< HCLEN + 4.
};

}  // namespace lzcheck::conformance::flate
