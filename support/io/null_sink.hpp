#pragma once

#include "lzcheck/stream.hpp"

namespace lzcheck::inline support {

/// Drops all that it is given.
class NullSink final : public Sink {
 public:
  void write(ByteView /*chunk*/) override {}
};

}  // namespace lzcheck::inline support
