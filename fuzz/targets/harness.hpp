#pragma once

#include "fuzz/targets/target.hpp"
#include "lzcheck/fuzz.h"

// Targets that hold a user's function against the reference. They use a codec's default parameters
// and no dictionary, and a container codec's bare payload.
namespace lzcheck::fuzz {

using Coder = decltype(&lzcheck_decode);

/// The function decodes each valid stream to the reference's data, and refuses each invalid one
/// unless it is `lenient`. On a stream that good decoders differ on, it only has to survive.
Target user_decode_target(std::string_view codec, Coder decode, bool lenient);

/// What the function writes passes the same audit as an encoder's output in `verify`.
Target user_encode_target(std::string_view codec, Coder encode);

}  // namespace lzcheck::fuzz
