#include "fuzz/mutator/mutator.hpp"

#include "fuzz/mutator/recipe.hpp"
#include "fuzz/registry/format.hpp"
#include "lzcheck/error.hpp"
#include "support/samples/draws.hpp"

namespace lzcheck::fuzz {
namespace {

using conformance::Codec;

/// Longer data would make the mutator slower than the target.
constexpr std::size_t max_reencoded = 2 * kibibyte;

/// Edits the data of a payload, and encodes it again. It uses the reference, because a crash in a
/// mutator leaves no input to repeat it with.
void reencode(const Codec& codec, Input& input, Random& random) {
  Settings settings = Chosen(codec, input).for_encoding();
  settings.max_output = max_reencoded;
  Bytes recipe;
  try {
    recipe = recipe_for(codec.reference.decode(input.body, settings).data);
  } catch (const DataError&) {
    // The data starts afresh.
  }
  for (auto edits = random.between(1, 4); edits > 0; --edits) mutate_recipe(recipe, 512, random);
  if (one_in(4, random)) any_of(input.parameters, random) = any_byte(random);
  settings.parameters = Chosen(codec, input).for_encoding().parameters;
  settings.level = default_level;
  input.body = codec.reference.encode(expand_recipe(recipe, max_reencoded), settings);
}

std::vector<Input> stream_seeds(const Codec& codec) {
  std::vector<Input> seeds;
  for (const conformance::Vector& vector : codec.vectors()) {
    if (std::optional<Input> seed = Input::of(codec, vector)) seeds.push_back(std::move(*seed));
  }
  for (const Bytes& recipe : seed_recipes(max_encoded(codec))) {
    seeds.push_back(
        {.body = codec.optimized.encode(expand_recipe(recipe, max_encoded(codec)), {})});
  }
  return seeds;
}

std::vector<Input> data_seeds(std::size_t most, std::size_t levels) {
  std::vector<Input> seeds;
  for (const Bytes& recipe : seed_recipes(most)) {
    for (std::size_t level = 0; level <= levels; ++level) {
      seeds.push_back({.level = static_cast<std::uint8_t>(level), .body = recipe});
    }
  }
  return seeds;
}

}  // namespace

void edit_bytes_or_data(const Codec& codec, Input& input, Random& random) {
  if (one_in(2, random)) return mutate_bytes(input.body, random);
  reencode(codec, input, random);
}

Mutator stream_mutator(const Codec& codec) {
  const Format& format = format_of(codec);
  Mutator mutator = {.seeds = std::bind_front(stream_seeds, std::cref(codec)),
                     .edit = std::bind_front(format.edit_stream, std::cref(codec))};
  if (format.mend_checksums != nullptr)
    mutator.mend = std::bind_front(format.mend_checksums, std::cref(codec));
  return mutator;
}

Mutator data_mutator(const Codec& codec) {
  return recipe_mutator(max_encoded(codec), codec.levels.size());
}

Mutator recipe_mutator(std::size_t most, std::size_t levels) {
  return {.seeds = [=] { return data_seeds(most, levels); },
          .edit =
              [most](Input& input, Random& random) {
                mutate_recipe(input.body, one_in(8, random) ? most : 512, random);
              }};
}

void mutate_choices(Input& input, Random& random) {
  const auto choice = one_in(4, random) ? std::uint8_t{0} : any_byte(random);
  switch (random.below(6)) {
    case 0:
      input.input_chunk = choice;
      return;
    case 1:
      input.output_chunk = choice;
      return;
    case 2:
      input.limit = static_cast<std::uint16_t>(input.limit > 0 && choice > 0
                                                   ? nudged(input.limit, random)
                                                   : boundary_biased(UINT16_MAX, random));
      return;
    case 3:
      input.level = choice;
      return;
    case 4:
      any_of(input.parameters, random) = choice;
      return;
    default:
      mutate_recipe(input.dictionary, UINT16_MAX, random);
  }
}

Bytes mutated(const Mutator& mutator, ByteView bytes, std::size_t max_size, Random& random) {
  Input input = Input::parse(bytes);
  if (one_in(6, random)) {
    mutate_choices(input, random);
  } else {
    mutator.edit(input, random);
  }
  if (!one_in(16, random)) mutator.mend(input);
  Bytes result = input.bytes();
  result.resize(std::min(result.size(), max_size));
  return result;
}

}  // namespace lzcheck::fuzz
