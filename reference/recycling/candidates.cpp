#include "reference/recycling/candidates.hpp"

#include <algorithm>

namespace lzcheck::reference::recycling {

Distances find_copies(ByteView data, std::size_t position, std::uint32_t length) {
  const ByteView match = data.subspan(position, length);
  Distances distances;
  for (std::uint32_t distance = 1; distance <= window && distance <= position; ++distance) {
    const ByteView copy = data.subspan(position - distance, length);
    // Comparing the first and last bytes rejects nearly every distance without a full comparison.
    if (copy.front() != match.front() || copy.back() != match.back()) continue;
    if (std::equal(copy.begin(), copy.end(), match.begin())) distances.push_back(distance);
  }
  return distances;
}

}  // namespace lzcheck::reference::recycling
