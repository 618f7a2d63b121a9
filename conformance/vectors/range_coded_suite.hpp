#pragma once

#include "conformance/vectors/page_suite.hpp"

namespace lzcheck::conformance {

/// Collects the vectors of a codec that uses the range coder. A name is "FAMILY/CASE".
class RangeCodedSuite : public PageSuite {
 public:
  using PageSuite::PageSuite;

  /// Rests on the page's section "Errors".
  Vector& reject(std::string_view name, std::string_view description, BuiltPayload payload,
                 ErrorKind error) {
    return PageSuite::reject(name, "Errors", description, std::move(payload), error);
  }

  /// A stream that is exactly what the encoder makes of its data. These form the family "parse".
  void parse(std::string_view name, std::string_view description, BuiltPayload payload);

  /// Valid payloads that bring the coder's range to exactly 2^24, and to one less. A symbol does
  /// that once in millions, so their data is noise from seeds that were searched for.
  void add_least_range(BuiltPayload exact, BuiltPayload just_below);

  /// The cases of docs/formats/range-coder.md, made from a valid payload of a few dozen bytes whose
  /// range coder starts at byte `start`.
  void add_range_coder_cases(const BuiltPayload& valid, std::size_t start);
};

}  // namespace lzcheck::conformance
