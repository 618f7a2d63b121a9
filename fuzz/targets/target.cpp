#include "fuzz/targets/target.hpp"

#include "support/text/names.hpp"

namespace lzcheck::fuzz {

const Target& find_target(std::string_view name) {
  const std::string wanted = lower_case(name);
  std::vector<std::string> names;
  for (const Target& target : all_targets()) {
    if (target.name == wanted) return target;
    names.push_back(target.name);
  }
  throw UsageError("there is no fuzz target '" + std::string(name) + "'; did you mean '" +
                   nearest_name(wanted, names) + "'?");
}

std::vector<Bytes> seeds_of(const Target& target) {
  std::vector<Bytes> seeds;
  for (const Input& input : target.mutator.seeds()) {
    if (Bytes seed = input.bytes(); seed.size() <= max_input_size) seeds.push_back(std::move(seed));
  }
  return seeds;
}

}  // namespace lzcheck::fuzz
