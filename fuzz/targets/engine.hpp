#pragma once

#include "fuzz/targets/target.hpp"

// What every engine's entry points do. Both functions end the process where they cannot go on.
namespace lzcheck::fuzz {

/// The target that LZCHECK_TARGET names; without it the only one, or the one that the program's
/// file is named after.
const Target& choose_target(std::string_view program);

/// Prints a finding and aborts, which is how every engine learns of one.
void run_or_abort(const Target& target, ByteView input);

}  // namespace lzcheck::fuzz
