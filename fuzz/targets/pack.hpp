#pragma once

#include <string>
#include <vector>

#include "lzcheck/bytes.hpp"

// A pack holds many inputs in one file: each is four bytes of length, low first, then its bytes.
namespace lzcheck::fuzz {

inline constexpr std::size_t pack_length_bytes = 4;

Bytes pack(const std::vector<Bytes>& inputs);

/// Throws UsageError if the last input is cut.
std::vector<Bytes> unpack(ByteView packed);

/// The inputs of a file that ends in ".pack", of any other file, or of the files in a folder.
std::vector<Bytes> read_inputs(const std::string& path);

}  // namespace lzcheck::fuzz
