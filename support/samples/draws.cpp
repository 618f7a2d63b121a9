#include "support/samples/draws.hpp"

#include <bit>

namespace lzcheck::inline support {

std::size_t boundary_biased(std::size_t greatest, Random& random) {
  const std::size_t power = std::size_t{1} << random.between(0, std::bit_width(greatest));
  return std::min(greatest, one_in(2, random) ? nudged(power, random) : random.between(0, power));
}

std::size_t nudged(std::size_t number, Random& random) {
  return random.between(number - std::min<std::size_t>(number, 3), number + 3);
}

void mutate_bytes(Bytes& bytes, Random& random) {
  if (bytes.empty()) return bytes.push_back(any_byte(random));
  // Half of the edits fall near the end, since an adaptive code decodes as garbage from the edit
  // on.
  const std::size_t last = bytes.size() - 1;
  const std::size_t at =
      one_in(2, random) ? random.between(0, last) : last - boundary_biased(last, random);
  switch (random.below(8)) {
    case 0:
      return bytes.resize(at);
    case 1:
      return splice(bytes, at, boundary_biased(16, random), {});
    case 2:
      return splice(bytes, at, 0, any_run_of(bytes, 64, random));
    case 3: {
      const std::uint64_t seed = random.next();
      return append(bytes, noise(boundary_biased(64, random), seed));
    }
    case 4:
      bytes[at] = static_cast<std::uint8_t>(nudged(one_in(2, random) ? bytes[at] : 256, random));
      return;
    default:
      bytes[at] ^= static_cast<std::uint8_t>(1U << random.below(8));
  }
}

}  // namespace lzcheck::inline support
