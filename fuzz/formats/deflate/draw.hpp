#pragma once

#include "fuzz/formats/deflate/draft.hpp"

// The generator does swarm testing: each stream, and each block in it, first draws which features
// it will use, and then uses only those. Rare features thus occur many times in one stream, and
// common ones are often absent, where independent draws would make every stream alike.
namespace lzcheck::fuzz::draft {

/// The features that a subject supports.
struct Terms {
  Framing framing = Framing::deflate;
  bool dictionary = false;
  bool several_members = true;
};

/// A valid draft, or one with one flaw.
Draft draw_draft(const Terms& terms, Random& random);

/// Where in a member's output a block starts.
struct Place {
  std::uint64_t position = 0;
  std::uint64_t dictionary = 0;  ///< Its size.
  std::uint32_t window = 0;
  std::uint32_t longest_match = 258;
};

/// Only with `lenient` may they use what the RFCs leave unspecified.
Phrases draw_phrases(std::size_t count, bool with_matches, Place place, bool lenient,
                     Random& random);

/// Short blocks that decode to exactly `size` bytes. The bytes mostly vary, so that a later match
/// that copies from the wrong place changes the output.
std::vector<Block> draw_history(std::uint64_t size, std::uint32_t window, Random& random);

/// A stored block of this size.
Block draw_stored(std::uint32_t size, Random& random);

conformance::flate::GzipFields draw_gzip_fields(bool lenient, Random& random);
conformance::flate::ZlibFields draw_zlib_fields(bool has_dictionary, Random& random);

/// Gives a valid draft one flaw.
void draw_flaw(Draft& draft, Random& random);

}  // namespace lzcheck::fuzz::draft
