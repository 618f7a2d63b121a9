#pragma once

#include <string>

#include "conformance/registry/coding.hpp"

// What has to hold for every codec, for properties and fuzz targets alike. Each function returns
// the mismatch, or "". The optimized side runs at every SIMD level, and also through its
// buffer coders if it has any.
namespace lzcheck::conformance {

/// On any bytes, both sides give the same data and count consumed, or the same kind of error,
/// however the input is cut. `coding.side` is ignored.
std::string decode_disagreement(const Codec& codec, ByteView stream, const Coding& coding,
                                std::size_t chunk_size);

/// Both sides write the same bytes, however the input is cut, and each reads them back.
std::string encode_disagreement(const Codec& codec, ByteView data, const Coding& coding,
                                std::size_t chunk_size);

/// Whether a decoder can tell where a stream ends. A container marks the end for any codec.
bool marks_its_end(const Codec& codec, bool raw);

/// Cuts the stream for `data` at every byte. If it marks its end, both sides refuse each cut as
/// truncated. If not, a cut can be a valid stream, but only for a shorter prefix of the data.
std::string misread_cut(const Codec& codec, ByteView data, bool raw);

}  // namespace lzcheck::conformance
