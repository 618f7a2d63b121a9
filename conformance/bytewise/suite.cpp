#include "conformance/bytewise/suite.hpp"

namespace lzcheck::conformance::bytewise {

std::vector<std::uint32_t> numbers(std::uint32_t first, std::uint32_t last,
                                   std::initializer_list<std::uint32_t> more) {
  std::vector<std::uint32_t> all;
  for (std::uint32_t number = first; number <= last; ++number) all.push_back(number);
  all.insert(all.end(), more);
  return all;
}

void Suite::add(const Expectation& expectation, std::string_view name, std::string_view clause,
                std::string_view description, const Built& built) {
  Vector vector = {.id = format("{}/{}", codec_, name),
                   .description = std::string(description),
                   .clause = std::string(clause),
                   .stream = built.stream,
                   .output = built.output,
                   .trailing = built.trailing,
                   .dictionary = built.dictionary};
  if (built.has_several_members) vector.flags.push_back(Flag::multi_member);
  vectors_.add(expectation.error ? expectation : expectation.at_most(built.level),
               std::move(vector));
}

void Suite::add(const Expectation& expectation, std::string_view name, std::string_view clause,
                std::string_view description, const Phrases& phrases) {
  if (const std::optional<Built> built = spell_(phrases))
    add(expectation, name, clause, description, *built);
}

void Suite::add_cuts(
    std::string_view name, std::string_view clause, std::string_view what, const Built& whole,
    const std::function<std::optional<Expectation>(std::uint64_t)>& expectation_at) {
  for (std::uint64_t size = 1; size < whole.stream.size(); ++size) {
    const std::optional<Expectation> expectation = expectation_at(size);
    if (!expectation) continue;
    add(*expectation, format("cut/{}-at-{}", name, size), clause,
        format("{} is missing its last {}", what, counted(whole.stream.size() - size, "byte")),
        whole.cut(size));
  }
}

std::vector<Vector> Suite::take_as_large() {
  std::vector<Vector> vectors = take();
  for (Vector& vector : vectors) vector.flags.push_back(Flag::large);
  return vectors;
}

}  // namespace lzcheck::conformance::bytewise
