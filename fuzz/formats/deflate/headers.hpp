#pragma once

#include "fuzz/formats/deflate/draft.hpp"

// The headers of dynamic blocks: plain, drawn from all that are legal, and flawed.
namespace lzcheck::fuzz::draft {

/// The symbols that a block uses, end-of-block among them, in order.
struct Needs {
  Symbols literals;
  Symbols distances;
};

Needs needs_of(const Phrases& phrases);

bool can_write(const Header& header, const Phrases& phrases);

/// Huffman codes for what the phrases need, with two codewords each at least.
Header plain_header(const Phrases& phrases);

/// Any complete codes for the phrases, with any run-length encoding of their lengths. Only a
/// `lenient` header may use what the RFC leaves unspecified.
Header draw_header(const Phrases& phrases, const Dialect& dialect, bool lenient, Random& random);

/// Draws another run-length encoding of the same code lengths, and another code length code.
void respell(Header& header, bool lenient, Random& random);

constexpr bool is_header_defect(Defect defect) {
  return defect >= Defect::too_many_codes && defect <= Defect::repeat_past_end;
}

/// Which code a flaw is in, by its `reading`.
enum class Alphabet { literals, distances, code_lengths };

/// Writes the header with the flaw. The block's data is then coded as a lenient decoder reads it.
void open_flawed_block(conformance::flate::Stream& stream, Header header, const Flaw& flaw);

}  // namespace lzcheck::fuzz::draft
