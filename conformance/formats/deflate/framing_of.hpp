#pragma once

#include "conformance/registry/registry.hpp"
#include "lzcheck/framing.hpp"

namespace lzcheck::conformance {

/// For a codec whose format is "deflate".
inline Framing framing_of(const Codec& codec) {
  for (const Framing framing : {Framing::zlib, Framing::gzip, Framing::deflate64}) {
    if (codec.name == name_of(framing)) return framing;
  }
  return Framing::deflate;
}

}  // namespace lzcheck::conformance
