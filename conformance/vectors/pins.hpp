#pragma once

#include <string>

#include "conformance/registry/registry.hpp"

namespace lzcheck::conformance {

/// The text of corpus/vectors/CODEC.txt: a line with a digest for each vector, and for each encoder
/// input together with the bytes that our encoder makes of it.
std::string pins_of(const Codec& codec);

}  // namespace lzcheck::conformance
