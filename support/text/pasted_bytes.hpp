#pragma once

#include <stdexcept>

#include "lzcheck/bytes.hpp"

// Bytes as people paste them from a report, a dump or source code: docs/listings.md. The text may
// be in any encoding that decode_text() takes. Where it has two readings, it is refused.
namespace lzcheck::inline support {

/// `what()` starts with "line L, column C: ".
class NotationError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// Each throws NotationError.
Bytes read_hex(ByteView file);
Bytes read_base64(ByteView file);

}  // namespace lzcheck::inline support
