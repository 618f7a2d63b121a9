#pragma once

#include <map>
#include <string_view>
#include <utility>

#include "conformance/formats/deflate/builder/framed.hpp"
#include "conformance/vectors/vector.hpp"

namespace lzcheck::conformance::flate {

/// What a decoder has to do with a stream, and the level of that requirement.
struct Expectation {
  Level level = Level::must;
  std::optional<ErrorKind> error = {};  ///< None for a stream to be accepted.
  bool is_known_leniency = false;
};

inline constexpr Expectation must_accept = {Level::must};
inline constexpr Expectation should_accept = {Level::should};
inline constexpr Expectation may_accept = {Level::may};
constexpr Expectation must_reject(ErrorKind kind) { return {Level::must, kind}; }
constexpr Expectation should_reject(ErrorKind kind) { return {Level::should, kind}; }
constexpr Expectation may_reject(ErrorKind kind) { return {Level::may, kind}; }

/// Should be rejected, though respected decoders accept it on purpose.
constexpr Expectation known_leniency(ErrorKind kind) { return {Level::should, kind, true}; }

struct Clause {
  int rfc;
  std::string_view section;
};

constexpr Clause rfc1950(std::string_view section) { return {1950, section}; }
constexpr Clause rfc1951(std::string_view section) { return {1951, section}; }
constexpr Clause rfc1952(std::string_view section) { return {1952, section}; }

/// Collects the vectors of one codec.
class Suite {
 public:
  explicit Suite(Framing framing) : framing_(framing) {}

  Framing framing() const { return framing_; }

  /// The sizes of the header, with no optional field, and of the trailer.
  std::size_t header_size() const;
  std::size_t trailer_size() const;

  /// `name` is "FAMILY/CASE". A short stream that the suite already holds is left out. That happens
  /// when two streams are cut within a common prefix, or when two interpretations of a fault differ
  /// only in a checksum, which bare Deflate lacks.
  void add(const Expectation& expectation, std::string_view name, Clause clause,
           std::string_view description, const Framed& sample);

  /// Puts `stream` in the suite's framing first.
  void add(const Expectation& expectation, std::string_view name, Clause clause,
           std::string_view description, const Stream& stream);

  std::vector<Vector> take() { return std::move(vectors_); }

 private:
  bool is_new(const Framed& sample, const Expectation& expectation, std::string_view name);

  Framing framing_;
  std::vector<Vector> vectors_;
  std::map<std::pair<std::string, std::string>, std::optional<ErrorKind>> short_streams_;
};

}  // namespace lzcheck::conformance::flate
