#pragma once

#include <string_view>

namespace lzcheck {

/// The wrapper around a Deflate stream: none (RFC 1951), zlib (RFC 1950) or gzip (RFC 1952).
/// `deflate64` has no wrapper either, and its blocks have longer and farther matches.
enum class Framing { deflate, zlib, gzip, deflate64 };

/// Whether a stream is its blocks alone, with no header and no trailer.
constexpr bool is_bare(Framing framing) {
  return framing == Framing::deflate || framing == Framing::deflate64;
}

/// The name of the codec that has this framing.
constexpr std::string_view name_of(Framing framing) {
  if (framing == Framing::deflate) return "deflate";
  if (framing == Framing::deflate64) return "deflate64";
  return framing == Framing::zlib ? "zlib" : "gzip";
}

}  // namespace lzcheck
