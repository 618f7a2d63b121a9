#pragma once

#include "conformance/registry/registry.hpp"
#include "lzcheck/framing.hpp"

namespace lzcheck::conformance {

/// For a codec whose format is "deflate".
inline Framing framing_of(const Codec& codec) {
  if (codec.name == name_of(Framing::gzip)) return Framing::gzip;
  return codec.name == name_of(Framing::zlib) ? Framing::zlib : Framing::deflate;
}

}  // namespace lzcheck::conformance
