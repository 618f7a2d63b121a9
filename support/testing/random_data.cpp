#include "support/testing/random_data.hpp"

#include <array>

namespace lzcheck::inline support {
namespace {

Bytes pattern(std::size_t longest, std::size_t symbols, Random& random) {
  const std::size_t size = random.between(1, longest);
  return alphabet_noise(size, symbols, random.next());
}

/// Stretches of a few patterns, of any length and phase, between stray bytes.
Bytes mixed_periods(std::size_t size, Random& random) {
  const std::array<Bytes, 2> patterns = {pattern(7, 2, random), pattern(40, 2, random)};
  const std::size_t longest = std::size_t{20} << random.below(7);
  Bytes data;
  while (data.size() < size) {
    const Bytes& repeated = patterns[random.below(2)];
    const Bytes stretch = periodic(random.between(8, longest), repeated);
    append(data, ByteView(stretch).subspan(random.below(8)));
    data.push_back(static_cast<std::uint8_t>('a' + random.below(3)));
  }
  data.resize(size);
  return data;
}

}  // namespace

Bytes repetitive_data(std::size_t size, Random& random) {
  const std::uint64_t seed = random.next();
  switch (random.below(7)) {
    case 0:
      return alphabet_noise(size, random.between(1, 5), seed);
    case 1:
      return broken_runs(size, std::size_t{4} << random.below(8), seed);
    case 2:
      return periodic(size, pattern(300, 2, random));
    case 3:
      return periodic(size, pattern(random.below(2) == 0 ? 9 : 70, 256, random));
    case 4:
      return medley(size, seed);
    default:
      return mixed_periods(size, random);
  }
}

Bytes random_data(std::size_t size, Random& random) {
  const std::uint64_t seed = random.next();
  switch (random.below(8)) {
    case 0:
      return noise(size, seed);
    case 1:
      return alphabet_noise(size, random.between(2, 60), seed);
    case 2:
      return prose(size, seed);
    case 3:
      return medley(size, seed);
    default:
      return repetitive_data(size, random);
  }
}

}  // namespace lzcheck::inline support
