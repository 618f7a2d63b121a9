#pragma once

#include "lzcheck/bytes.hpp"
#include "lzcheck/error.hpp"
#include "lzcheck/limits.hpp"

namespace lzcheck::reference {

/// Throws UsageError for more data than one bare payload holds.
inline void check_payload_size(ByteView data) {
  if (data.size() > max_payload_data) throw UsageError("a bare payload holds at most 256 MiB");
}

}  // namespace lzcheck::reference
