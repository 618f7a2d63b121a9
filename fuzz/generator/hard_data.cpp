#include "fuzz/generator/hard_data.hpp"

#include "lzcheck/limits.hpp"
#include "support/samples/draws.hpp"
#include "support/samples/mixer.hpp"

namespace lzcheck::fuzz {

Bytes far_copy(std::size_t window, Random& random) {
  const std::size_t distance = nudged(window, random);
  const std::uint64_t seed = random.next();
  const Bytes marker = noise(4 + boundary_biased(240, random), seed);
  Bytes data = random_data(boundary_biased(300, random), random);
  append(data, marker);
  data.resize(data.size() + distance - marker.size(), any_byte(random));
  append(data, marker);
  append(data, random_data(boundary_biased(8, random), random));
  return data;
}

Bytes short_hard_data(Random& random) {
  if (one_in(32, random))
    return far_copy(1U << random.between(8, one_in(8, random) ? 16 : 12), random);
  const std::size_t most = one_in(128, random) ? 70 * kibibyte : one_in(8, random) ? 5000 : 300;
  return random_data(boundary_biased(most, random), random);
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
