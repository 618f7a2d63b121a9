#include "fuzz/generator/hard_data.hpp"

#include "lzcheck/limits.hpp"
#include "support/samples/draws.hpp"

namespace lzcheck::fuzz {
namespace {

Bytes stretch_after(ByteView earlier, std::size_t size, Random& random) {
  const std::uint64_t seed = random.next();
  switch (random.below(earlier.empty() ? 7 : 11)) {
    case 0:
      return noise(size, seed);
    case 1:
      return alphabet_noise(size, 2 + boundary_biased(62, random), seed);
    case 2:
      return periodic(size, noise(1 + boundary_biased(300, random), seed));
    case 3:
      return prose(size, seed);
    case 4:
      return broken_runs(size, boundary_biased(600, random), seed);
    case 5:
      return Bytes(size, one_in(2, random) ? 0x00 : 0xFF);
    case 6:
      return medley(size, seed);
    default:
      return periodic(size, earlier.last(1 + boundary_biased(earlier.size() - 1, random)));
  }
}

}  // namespace

Bytes stretches(std::size_t size, Random& random) {
  Bytes data;
  const std::size_t longest = one_in(2, random) ? size : size / 8;
  while (data.size() < size) {
    const std::size_t left = size - data.size();
    const std::size_t length =
        one_in(8, random) ? left : std::min(left, 1 + boundary_biased(longest, random));
    append(data, stretch_after(data, length, random));
  }
  return data;
}

Bytes far_copy(unsigned most_bits, Random& random) {
  const std::size_t distance = nudged(std::size_t{1} << random.between(8, most_bits), random);
  const std::uint64_t seed = random.next();
  const Bytes marker = noise(4 + boundary_biased(240, random), seed);
  Bytes data = stretches(boundary_biased(300, random), random);
  append(data, marker);
  data.resize(data.size() + distance - marker.size(), any_byte(random));
  append(data, marker);
  append(data, stretches(boundary_biased(8, random), random));
  return data;
}

Bytes short_hard_data(Random& random) {
  if (one_in(32, random)) return far_copy(one_in(8, random) ? 16 : 12, random);
  const std::size_t most = one_in(128, random) ? 70 * kibibyte : one_in(8, random) ? 5000 : 300;
  return stretches(boundary_biased(most, random), random);
}

void shrink_data(Bytes& data, Shrinker& shrinker) {
  shrinker.thin(data);
  const std::size_t shortest_run = std::max<std::size_t>(1, data.size() / 32);
  for (std::size_t run = data.size(); run >= shortest_run; run /= 2) {
    for (std::size_t at = 0; at < data.size() && !shrinker.is_spent(); at += run) {
      Bytes plainer = data;
      splice(plainer, at, run, Bytes(std::min(run, data.size() - at), 'a'));
      if (plainer != data) shrinker.replace(data, std::move(plainer));
    }
  }
}

}  // namespace lzcheck::fuzz
