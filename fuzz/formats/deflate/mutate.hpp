#pragma once

#include "lzcheck/codec.hpp"
#include "lzcheck/framing.hpp"
#include "support/samples/samples.hpp"

namespace lzcheck::fuzz::draft {

/// Parses the stream, edits its tokens, code lengths or blocks, at times gives it one of the
/// generator's flaws, and writes it again. The trailer stays as it was: see mend_checksums().
void mutate(Framing framing, Bytes& stream, const Settings& settings, Random& random);

}  // namespace lzcheck::fuzz::draft
