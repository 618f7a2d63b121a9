#pragma once

#include <string_view>

#include "conformance/formats/deflate/builder/framed.hpp"
#include "conformance/formats/deflate/builder/phrases.hpp"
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
  explicit Suite(Framing framing, Wanted wanted = {})
      : framing_(framing), vectors_(std::move(wanted)) {}

  Framing framing() const { return framing_; }
  const Dialect& dialect() const { return reference::dialect_of(framing_); }
  bool is_deflate64() const { return framing_ == Framing::deflate64; }
  unsigned window() const { return dialect().window; }

  /// An empty stream, and two of those of phrases.hpp, in the suite's dialect.
  Stream stream() const { return Stream(dialect()); }
  Stream history(std::size_t size) const { return flate::history(size, dialect()); }
  Stream exercise(const Header& header) const { return flate::exercise(header, dialect()); }

  /// The sizes of the header, with no optional field, and of the trailer.
  std::size_t header_size() const;
  std::size_t trailer_size() const;

  /// For a builder to skip a single vector that takes long.
  bool wants(std::string_view name) const { return vectors_.wants(name); }

  /// Calls `add` with this suite and `more`, unless none of the names that start so is wanted.
  template <class Add, class... More>
  void part(std::string_view starts, const Add& add, const More&... more) {
    vectors_.part(starts, [&] { add(*this, more...); });
  }

  /// `name` is "FAMILY/CASE".
  void add(const Expectation& expectation, std::string_view name, Clause clause,
           std::string_view description, const Framed& sample);

  /// Puts `stream` in the suite's framing first. It has to be of the suite's dialect.
  void add(const Expectation& expectation, std::string_view name, Clause clause,
           std::string_view description, const Stream& stream);

  std::vector<Vector> take() { return vectors_.take(); }

 private:
  Framing framing_;
  Collector vectors_;
};

}  // namespace lzcheck::conformance::flate
