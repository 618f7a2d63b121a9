#pragma once

#include <array>
#include <string_view>

#include "support/samples/samples.hpp"

// Generated stand-ins for what people compress today. Speeds are tuned and gated on them, so the
// bytes never change.
namespace lzcheck::inline support {

struct DataKind {
  std::string_view name;
  Bytes (*make)(std::size_t size);  ///< Gives exactly `size` bytes.
};

/// JSON, logs, source code, a program, floats, sequence reads and picture rows.
extern const std::array<DataKind, 7> mixed_kinds;

}  // namespace lzcheck::inline support
