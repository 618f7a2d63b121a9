#include "fuzz/engines/counters.hpp"

#include <cstring>

namespace {

// Plain pointers, because they are set before any constructor of ours runs.
std::uint8_t* first_counter = nullptr;
std::uint8_t* counters_end = nullptr;

}  // namespace

// The linker joins the counters of all objects, so each call gives the same range.
extern "C" void __sanitizer_cov_8bit_counters_init(std::uint8_t* first, std::uint8_t* end) {
  first_counter = first;
  counters_end = end;
}

namespace lzcheck::fuzz {

bool has_counters() { return first_counter != counters_end; }

__attribute__((no_sanitize("address", "undefined"))) std::vector<EdgeCount> take_counts() {
  std::vector<EdgeCount> counts;
  counts.reserve(4096);
  for (std::uint8_t* counter = first_counter; counter < counters_end; ++counter) {
    // Most counters belong to other targets, and are passed over a word at a time.
    for (std::uint64_t word = 0; counters_end - counter > 8; counter += 8) {
      std::memcpy(&word, counter, sizeof word);
      if (word != 0) break;
    }
    if (*counter == 0) continue;
    counts.push_back({static_cast<std::uint32_t>(counter - first_counter), *counter});
    *counter = 0;
  }
  return counts;
}

}  // namespace lzcheck::fuzz
