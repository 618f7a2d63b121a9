// The two compressors that the recycling papers print give the stream of backward resolution.

#include "fuzz/mutator/recipe.hpp"
#include "fuzz/targets/testing/own_targets.hpp"
#include "reference/recycling/encode.hpp"
#include "reference/recycling/printed_compressors.hpp"

namespace lzcheck::fuzz {
namespace {

using namespace reference::recycling;

/// One of them tries every choice of every match.
constexpr std::size_t max_compressed = 300;

RecyclingDesign design_of(const Input& input) {
  using Design = RecyclingDesign;
  const auto function = input.level & 1 ? Design::Function::proportional : Design::Function::flat;
  if (input.level & 2) {
    const auto distances = input.level & 4 ? Design::Distances::full : Design::Distances::flat;
    return {distances, Design::Eligible::all, function};
  }
  const auto eligible =
      input.level & 4 ? Design::Eligible::short_only : Design::Eligible::encodable;
  return {Design::Distances::gzip, eligible, function};
}

std::string check(const Input& input) {
  const Bytes data = expand_recipe(input.body, max_compressed);
  std::vector<Message> messages = find_messages(data, design_of(input));
  // The paper of 2005 has no end-of-block.
  if (input.parameters[0] % 2 == 1) messages.back().known.clear();
  const auto stream = resolve(data, messages).stream;
  if (compress_by_adding_zeros(data, messages) != stream) return "adding zeros gives other bits";
  const auto streams = compress_nondeterministically(data, messages, RecycleAt::front);
  return streams.size() == 1 && streams[0] == stream ? "" : "backtracking gives other bits";
}

}  // namespace

FormatChecks recycling_checks() {
  return {.targets = {{"printed-compressors", check, recipe_mutator(max_compressed, 7)}}};
}

}  // namespace lzcheck::fuzz
