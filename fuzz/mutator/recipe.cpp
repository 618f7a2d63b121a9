#include "fuzz/mutator/recipe.hpp"

#include <algorithm>
#include <array>

#include "support/samples/draws.hpp"
#include "support/samples/mixer.hpp"

namespace lzcheck::fuzz {
namespace {

constexpr std::uint8_t escape = 0xFF;
constexpr std::size_t step_size = 6;
constexpr std::size_t max_length = 0xFFFF;

enum class Kind { escape_itself, copy, near_copy, noise, prose, few_symbols, runs, medley };
constexpr std::size_t kinds = 8;

struct Step {
  Kind kind;
  std::size_t length;
  std::size_t argument;  ///< The distance less 1, or a seed.
};

/// The high bits of the kind's byte shorten the length, so that random steps are mostly short.
Step read_step(ByteView bytes) {
  return {static_cast<Kind>(bytes[1] % kinds),
          (bytes[2] + std::size_t{256} * bytes[3]) >> (bytes[1] / 16),
          bytes[4] + std::size_t{256} * bytes[5]};
}

Bytes step_bytes(Step step) {
  const auto byte = [](std::size_t value) { return static_cast<std::uint8_t>(value); };
  return {escape,
          static_cast<std::uint8_t>(step.kind),
          byte(step.length),
          byte(step.length >> 8),
          byte(step.argument),
          byte(step.argument >> 8)};
}

void perform(Step step, Bytes& data) {
  using enum Stretch::Kind;
  const auto [kind, length, argument] = step;
  if (kind == Kind::escape_itself) return data.push_back(escape);
  // In the order of Kind, from `copy` on.
  const std::array<std::pair<Stretch::Kind, std::size_t>, kinds - 1> stretches = {
      {{copy, 1 + argument},
       {copy, 1 + argument % 64},
       {noise, 0},
       {prose, 0},
       {letters, 2 + argument % 32},
       {runs, 1 + argument % 600},
       {medley, 0}}};
  const auto [stretch, span] = stretches.at(static_cast<std::size_t>(kind) - 1);
  append_stretch(data, {stretch, length, span, argument});
}

/// Where each step and plain byte starts, then the end.
std::vector<std::size_t> item_starts(ByteView recipe) {
  std::vector<std::size_t> found = {0};
  for (std::size_t at = 0; at < recipe.size(); found.push_back(at)) {
    at += recipe[at] == escape && recipe.size() - at >= step_size ? step_size : 1;
  }
  return found;
}

}  // namespace

Bytes expand_recipe(ByteView recipe, std::size_t most) {
  Bytes data;
  const std::vector<std::size_t> starts = item_starts(recipe);
  for (std::size_t i = 0; i + 1 < starts.size() && data.size() < most; ++i) {
    if (starts[i + 1] - starts[i] == step_size) {
      Step step = read_step(recipe.subspan(starts[i]));
      step.length = std::min(step.length, most - data.size());
      perform(step, data);
    } else {
      data.push_back(recipe[starts[i]]);
    }
  }
  return data;
}

Bytes recipe_for(ByteView data) {
  Bytes recipe;
  for (const std::uint8_t byte : data) {
    append(recipe, byte == escape ? step_bytes({Kind::escape_itself, 0, 0}) : Bytes{byte});
  }
  return recipe;
}

void mutate_recipe(Bytes& recipe, std::size_t longest, Random& random) {
  longest = std::min(longest, max_length);
  const std::vector<std::size_t> starts = item_starts(recipe);
  const std::size_t index = random.below(starts.size());
  const std::size_t at = starts[index];
  const std::size_t size = index + 1 < starts.size() ? starts[index + 1] - at : 0;
  if (size == step_size && !one_in(3, random)) {
    Step step = read_step(ByteView(recipe).subspan(at));
    std::size_t& field = one_in(2, random) ? step.length : step.argument;
    field = one_in(2, random) ? nudged(field, random) : boundary_biased(longest, random);
    return splice(recipe, at, size, step_bytes(step));
  }
  if (one_in(4, random)) return splice(recipe, at, size, {});
  if (one_in(4, random)) return mutate_bytes(recipe, random);
  const Kind kind = one_in(2, random) ? Kind::copy : static_cast<Kind>(random.below(kinds));
  splice(recipe, at, 0,
         step_bytes({kind, boundary_biased(longest, random), boundary_biased(max_length, random)}));
}

std::vector<Bytes> seed_recipes(std::size_t most) {
  std::vector<Bytes> recipes = {{}, to_bytes("a"), to_bytes("abracadabra, abracadabra")};
  for (std::size_t kind = 2; kind < kinds; ++kind) {
    for (const std::size_t size : {std::size_t{40}, std::size_t{700}, std::size_t{5000}, most}) {
      Bytes& recipe = recipes.emplace_back();
      for (std::size_t done = 0; done < size; done += max_length) {
        const std::size_t length = std::min(size - done, max_length);
        append(recipe, step_bytes({static_cast<Kind>(kind), length, size + done}));
      }
    }
  }
  return recipes;
}

}  // namespace lzcheck::fuzz
