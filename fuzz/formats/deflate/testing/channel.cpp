// The side channel. Both sides write the same bytes for any data, and these restore the data, the
// message and the damaged bytes. Both give the same result for any file.

#include "fuzz/formats/deflate/testing/channel.hpp"

#include "fuzz/mutator/recipe.hpp"
#include "research/channel/testing/channel_agreement.hpp"
#include "research/channel/vectors/channel_vectors.hpp"

namespace lzcheck::fuzz {
namespace {

using namespace conformance;
using namespace research;
using namespace research::channel;

/// Enough to fill a window.
constexpr std::size_t max_written = 40 * kibibyte;
constexpr std::size_t max_read = 8 * kibibyte;

/// The reference looks at every place in the window for each match, so data is cut until matches
/// times bytes is no more than this.
constexpr std::uint64_t max_search = 2'000'000;

constexpr std::uint8_t properties = 5;

/// The key of the vectors.
constexpr std::string_view key = "0123456789abcdef";

std::uint64_t search_steps(ByteView data) {
  std::uint64_t steps = 0;
  for (const auto& [copies, matches] : capacity(data).matches_by_copies) {
    steps += matches * data.size();
  }
  return steps;
}

/// The level names the property, and the parameters seed its message, key and damage.
std::string check_writing(const Input& input) {
  Bytes data = expand_recipe(input.body, max_written);
  while (data.size() > max_read && search_steps(data) > max_search) data.resize(data.size() / 2);
  Random random(input.parameters[0] + 256U * (input.parameters[1] + 256U * input.parameters[2]));
  switch (input.level % properties) {
    case 0:
      return hiding_fault(data, ChannelMethod::distance, random);
    case 1:
      return hiding_fault(data, ChannelMethod::length, random);
    case 2:
      return signing_fault(data, random);
    case 3:
      return protection_fault(data, random);
    default:
      return small_segments_fault(ByteView(data).first(std::min(data.size(), max_read)), random);
  }
}

std::vector<Input> writing_seeds() {
  std::vector<Input> seeds;
  for (const Bytes& recipe : seed_recipes(1500)) {
    seeds.push_back(
        {.level = static_cast<std::uint8_t>(seeds.size() % properties), .body = recipe});
  }
  return seeds;
}

std::vector<Input> reading_seeds() {
  std::vector<Input> seeds;
  for (ChannelVector& vector : channel_vectors()) {
    if (vector.file.size() < 4 * kibibyte) seeds.push_back({.body = std::move(vector.file)});
  }
  for (const unsigned strength : {1U, default_strength}) {
    seeds.push_back({.body = protect(Bytes(5000, 'a'), strength)});
  }
  Bytes two_segments(3900, 'a');
  append(two_segments, noise(4200));
  seeds.push_back({.body = protect(two_segments, 2)});
  return seeds;
}

}  // namespace

Target channel_write_target() {
  return {"channel-write",
          check_writing,
          {.seeds = writing_seeds, .edit = [](Input& input, Random& random) {
             mutate_recipe(input.body, random.below(8) == 0 ? max_written : 512, random);
           }}};
}

Target channel_read_target() {
  Mutator mutator = stream_mutator(find_codec("gzip"));
  mutator.seeds = reading_seeds;
  return {"channel-read",
          [](const Input& input) { return reading_fault(input.body, as_bytes(key), max_read); },
          mutator};
}

}  // namespace lzcheck::fuzz
