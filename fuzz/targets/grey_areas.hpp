#pragma once

#include "lzcheck/codec.hpp"
#include "lzcheck/framing.hpp"

namespace lzcheck::fuzz {

/// What a stream of the Deflate family holds that good decoders differ on.
struct GreyAreas {
  bool idle_distance_codes = false;  ///< HDIST declares 31 or 32 codes, which zlib refuses.

  /// That, or anything else of the level `may`, or a second gzip member.
  bool any = false;
};

GreyAreas grey_areas_of(Framing framing, ByteView stream, const Settings& settings);

}  // namespace lzcheck::fuzz
