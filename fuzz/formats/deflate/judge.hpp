#pragma once

#include "conformance/vectors/vector.hpp"
#include "fuzz/formats/deflate/draft.hpp"

namespace lzcheck::fuzz::draft {

/// What the reference makes of a stream, at the level that docs/vectors.md gives to the lightest
/// thing in it. The reference stops at an oversubscribed distance code, which weighs more where
/// matches use it: `has_matches` says that they do.
conformance::Vector judge(Framing framing, const conformance::flate::Framed& framed,
                          bool has_matches);

/// Writes the draft, and judges that.
conformance::Vector judge(Draft draft);

}  // namespace lzcheck::fuzz::draft
