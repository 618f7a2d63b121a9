#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

// The counters that clang's -fsanitize-coverage=inline-8bit-counters puts on each edge.
namespace lzcheck::fuzz {

struct EdgeCount {
  std::uint32_t edge;
  std::uint8_t count;  ///< Modulo 256.
};

/// Whether any code in the program has counters.
bool has_counters();

/// The edges that have run since the last call.
std::vector<EdgeCount> take_counts();

}  // namespace lzcheck::fuzz
