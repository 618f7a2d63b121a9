#pragma once

#include "conformance/formats/deflate/builder/stream.hpp"

// Streams that carry a payload by construction, with no parse and no search. Their data is a run of
// one byte, in which a match at position p has a copy at each distance up to min(p, 32,506).
namespace lzcheck::research::channel {

struct RunShape {
  unsigned match_length = 3;
  std::size_t matches_in_block = SIZE_MAX;
  bool far_matches = false;  ///< A match at distance 32,507 goes before every match, where it can.
};

conformance::flate::Stream spelled_by_distance(ByteView payload, const RunShape& shape = {});

/// Each bit is a match of `match_length`, shortened or not, and a match of length 3.
conformance::flate::Stream spelled_by_length(ByteView payload, unsigned match_length);

}  // namespace lzcheck::research::channel
