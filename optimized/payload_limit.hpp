#pragma once

#include "lzcheck/bytes.hpp"
#include "lzcheck/error.hpp"
#include "lzcheck/limits.hpp"

namespace lzcheck::optimized {

/// What each encoder of a bare payload starts with.
inline void check_payload_limit(ByteView data) {
  if (data.size() > max_payload_data) throw UsageError("a bare payload holds at most 256 MiB");
}

}  // namespace lzcheck::optimized
