#include "conformance/vectors/collector.hpp"

#include <stdexcept>

namespace lzcheck::conformance {

void Collector::add(const Expectation& expectation, Vector vector) {
  vector.level = expectation.level;
  vector.expect = expectation.error ? Expect::reject : Expect::accept;
  vector.error = expectation.error;
  if (vector.trailing > 0) vector.flags.push_back(Flag::trailing_bytes);
  if (expectation.is_known_leniency) vector.flags.push_back(Flag::known_leniency);
  if (expectation.error) vector.trailing = 0;
  if (is_new(vector)) vectors_.push_back(std::move(vector));
}

bool Collector::is_new(const Vector& vector) {
  if (vector.stream.size() > 16 * kibibyte) return true;
  const auto [known, is_first] =
      short_streams_.emplace(std::pair(std::string(as_text(vector.stream.bytes())),
                                       std::string(as_text(vector.dictionary))),
                             vectors_.size());
  if (is_first) return true;
  const Vector& earlier = vectors_[known->second];
  if (earlier.error != vector.error)
    throw std::logic_error(vector.id + " contradicts " + earlier.id);
  // A run that builds only this family would not see that it is a repeat.
  if (family_of(earlier.id) != family_of(vector.id))
    throw std::logic_error(vector.id + " repeats " + earlier.id + ", of another family");
  return false;
}

}  // namespace lzcheck::conformance
