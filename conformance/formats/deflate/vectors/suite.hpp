#pragma once

#include <string_view>

#include "conformance/formats/deflate/builder/framed.hpp"
#include "conformance/vectors/collector.hpp"

namespace lzcheck::conformance::flate {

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

  /// `name` is "FAMILY/CASE".
  void add(const Expectation& expectation, std::string_view name, Clause clause,
           std::string_view description, const Framed& sample);

  /// Puts `stream` in the suite's framing first.
  void add(const Expectation& expectation, std::string_view name, Clause clause,
           std::string_view description, const Stream& stream);

  std::vector<Vector> take() { return vectors_.take(); }

 private:
  Framing framing_;
  Collector vectors_;
};

}  // namespace lzcheck::conformance::flate
