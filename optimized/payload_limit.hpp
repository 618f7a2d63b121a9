#pragma once

#include "lzcheck/bytes.hpp"
#include "lzcheck/error.hpp"
#include "lzcheck/limits.hpp"

namespace lzcheck::optimized {

/// Every encoder of a bare payload calls this first.
inline void check_payload_limit(ByteView data) {
  if (data.size() > max_payload_data) throw UsageError("a bare payload holds at most 256 MiB");
}

}  // namespace lzcheck::optimized
