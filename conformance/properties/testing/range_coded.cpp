#include "conformance/properties/testing/range_coded.hpp"

#include <fmt/core.h>

#include "conformance/properties/testing/decode_result.hpp"
#include "optimized/kernels/simd_level.hpp"
#include "support/samples/samples.hpp"
#include "support/testing/corpus_test_data.hpp"
#include "support/testing/guarded_bytes.hpp"

namespace lzcheck::conformance {

std::string missed_parse_vector(const Codec& codec) {
  std::size_t count = 0;
  for (const Vector& vector : codec.vectors()) {
    if (family_of(vector.id) != "parse") continue;
    const Bytes data = vector.output.bytes();
    if (codec.optimized.encode(data, {}) != vector.stream.bytes()) return vector.id + ", optimized";
    if (sanitized && data.size() > mebibyte) continue;
    if (codec.reference.encode(data, {}) != vector.stream.bytes()) return vector.id + ", reference";
    ++count;
  }
  return count >= 5 ? "" : fmt::format("there are only {} parse vectors", count);
}

std::string check_exact_errors(const Codec& codec) {
  const std::vector<std::string> levels = optimized::simd_levels();
  GuardedBytes memory(8 * kibibyte);
  for (std::uint64_t seed = 0; seed < (sanitized ? 16 : 120); ++seed) {
    Random random(seed);
    const optimized::ScopedSimdLevel forced(levels[seed % levels.size()]);
    const Bytes data = medley(random.below(seed % 3 == 1 ? 30 : 3000), seed);
    const Bytes stream = codec.reference.encode(data, {});
    if (exact_result(codec.optimized, memory.at_end(stream), {.max_output = data.size()}) !=
        ExactResult(Decoded{data, stream.size()})) {
      return fmt::format("seed {}: the data is not restored under an exact limit", seed);
    }
    for (int round = 0; round < 12; ++round) {
      Bytes damaged = stream;
      damaged[random.below(stream.size())] ^= static_cast<std::uint8_t>(random.next());
      if (round % 3 == 0) append(damaged, noise(300, seed));
      if (round % 4 == 0) damaged.resize(random.below(damaged.size()));
      const Settings settings = {.max_output = random.below(8 * data.size() + 1)};
      if (exact_result(codec.optimized, memory.at_end(damaged), settings) !=
          exact_result(codec.reference, damaged, settings)) {
        return fmt::format("seed {}, round {}: the decoders differ", seed, round);
      }
    }
  }
  return "";
}

}  // namespace lzcheck::conformance
