#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "conformance/vectors/vector.hpp"

namespace lzcheck::conformance {

/// A payload, and the data that its builder meant it to hold.
struct BuiltPayload {
  Bytes stream;
  Bytes data;
};

/// Collects the vectors of a codec that uses the range coder. A name is "FAMILY/CASE".
class RangeCodedSuite {
 public:
  /// `page` is the name of the codec's page in docs/formats.
  RangeCodedSuite(std::string_view codec, std::string_view page) : codec_(codec), page_(page) {}

  Vector& accept(std::string_view name, std::string_view section, std::string description,
                 BuiltPayload payload);
  Vector& reject(std::string_view name, std::string description, BuiltPayload payload,
                 ErrorKind error);

  /// A stream that is exactly what the encoder makes of its data. These form the family "parse".
  void parse(std::string_view name, std::string description, BuiltPayload payload);

  /// The cases of docs/formats/range-coder.md, made from a valid payload of a few dozen bytes whose
  /// range coder starts at byte `start`.
  void add_range_coder_cases(const BuiltPayload& valid, std::size_t start);

  std::vector<Vector> release() { return std::move(vectors_); }

 private:
  std::string codec_;
  std::string page_;
  std::vector<Vector> vectors_;
};

}  // namespace lzcheck::conformance
