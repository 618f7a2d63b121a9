#pragma once

#include <string_view>

namespace lzcheck {

/// The wrapper around a Deflate stream: none (RFC 1951), zlib (RFC 1950) or gzip (RFC 1952).
enum class Framing { deflate, zlib, gzip };

/// The name of the codec that has this framing.
constexpr std::string_view name_of(Framing framing) {
  if (framing == Framing::deflate) return "deflate";
  return framing == Framing::zlib ? "zlib" : "gzip";
}

}  // namespace lzcheck
