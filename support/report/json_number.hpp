#pragma once

#include <cmath>
#include <cstdint>
#include <nlohmann/json.hpp>

namespace lzcheck::inline support {

/// A whole number is written without a fraction, and one that is not finite as null.
inline nlohmann::ordered_json json_number(double value) {
  if (std::abs(value) < 1e15 && value == std::floor(value)) return static_cast<std::int64_t>(value);
  return value;
}

}  // namespace lzcheck::inline support
