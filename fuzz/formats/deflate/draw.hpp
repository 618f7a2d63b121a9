#pragma once

#include "fuzz/formats/deflate/draft.hpp"

// Each draft, and each block in it, first draws its habits and then keeps to them. So the rare
// things come in crowds, and the common ones are often absent.
namespace lzcheck::fuzz::draft {

/// What a subject can take.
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
};

/// Only a `lenient` draft may do what the RFCs are silent on.
Phrases draw_phrases(std::size_t count, bool with_matches, Place place, bool lenient,
                     Random& random);

/// Blocks that yield exactly `size` bytes at little cost, yet show a copy from a wrong place.
std::vector<Block> draw_history(std::uint64_t size, std::uint32_t window, Random& random);

/// A stored block of this size.
Block draw_stored(std::uint32_t size, Random& random);

conformance::flate::GzipFields draw_gzip_fields(bool lenient, Random& random);
conformance::flate::ZlibFields draw_zlib_fields(bool has_dictionary, Random& random);

/// Gives a valid draft one flaw.
void draw_flaw(Draft& draft, Random& random);

}  // namespace lzcheck::fuzz::draft
