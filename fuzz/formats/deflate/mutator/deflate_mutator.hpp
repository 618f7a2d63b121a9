#pragma once

#include "lzcheck/codec.hpp"
#include "lzcheck/framing.hpp"
#include "support/samples/samples.hpp"

namespace lzcheck::fuzz {

/// Edits tokens, code lengths or blocks, and writes the stream again. Checksums are left stale.
void mutate_deflate(Framing framing, Bytes& stream, const Settings& settings, Random& random);

/// Puts right each check value and size that the reference refuses, up to a fault of another kind.
void mend_checksums(Framing framing, Bytes& stream, const Settings& settings);

}  // namespace lzcheck::fuzz
