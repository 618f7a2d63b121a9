#pragma once

#include "lzcheck/codec.hpp"
#include "lzcheck/framing.hpp"

namespace lzcheck::fuzz::draft {

/// Corrects each checksum and size that the reference refuses, up to a fault of another kind.
void mend_checksums(Framing framing, Bytes& stream, const Settings& settings);

}  // namespace lzcheck::fuzz::draft
