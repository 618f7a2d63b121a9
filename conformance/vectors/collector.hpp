#pragma once

#include <map>
#include <string>
#include <utility>

#include "conformance/vectors/vector.hpp"
#include "conformance/vectors/wanted.hpp"

namespace lzcheck::conformance {

/// What a decoder has to do with a stream, and the level of that requirement.
struct Expectation {
  Level level = Level::must;
  std::optional<ErrorKind> error = {};  ///< None for a stream to be accepted.
  bool is_known_leniency = false;

  /// The same, at `lighter` if that is the lighter level.
  constexpr Expectation at_most(Level lighter) const {
    return {level < lighter ? lighter : level, error, is_known_leniency};
  }
};

inline constexpr Expectation must_accept = {Level::must};
inline constexpr Expectation should_accept = {Level::should};
inline constexpr Expectation may_accept = {Level::may};
constexpr Expectation must_reject(ErrorKind kind) { return {Level::must, kind}; }
constexpr Expectation should_reject(ErrorKind kind) { return {Level::should, kind}; }
constexpr Expectation may_reject(ErrorKind kind) { return {Level::may, kind}; }

/// Should be rejected, though respected decoders accept it on purpose.
constexpr Expectation known_leniency(ErrorKind kind) { return {Level::should, kind, true}; }

/// Gathers the vectors of one codec.
class Collector {
 public:
  explicit Collector(Wanted wanted = {}) : wanted_(std::move(wanted)) {}

  /// For a builder to skip a single vector that takes long.
  bool wants(std::string_view name) const { return wanted_.any_of(name); }

  /// Calls `add`, unless none of the names that start so is wanted. See Wanted::part.
  void part(std::string_view starts, const std::function<void()>& add) {
    wanted_.part(starts, vectors_, &Vector::id, add);
  }

  /// Gives the vector its expectation, and the flags that follow from that and from `trailing`. A
  /// short stream that is there already is left out. That happens when two streams are cut within a
  /// common prefix, or when two readings of a fault differ only in a checksum that the codec lacks.
  /// Throws std::logic_error if the two contradict each other, or are of different families.
  void add(const Expectation& expectation, Vector vector);

  std::vector<Vector> take() { return std::move(vectors_); }

 private:
  bool is_new(const Vector& vector);

  Wanted wanted_;
  std::vector<Vector> vectors_;
  std::map<std::pair<std::string, std::string>, std::size_t> short_streams_;  ///< Their places.
};

}  // namespace lzcheck::conformance
