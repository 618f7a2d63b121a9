#include "fuzz/registry/format.hpp"
#include "support/samples/draws.hpp"

namespace lzcheck::fuzz {

Format difflz_format() {
  constexpr std::size_t window = 15872;  // No power of two, so the default data misses its edge.
  return {.draw_data = [](Random& random) {
    return one_in(64, random) ? far_copy(window, random) : short_hard_data(random);
  }};
}

}  // namespace lzcheck::fuzz
