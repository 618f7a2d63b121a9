#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "conformance/vectors/vector.hpp"
#include "conformance/vectors/wanted.hpp"

namespace lzcheck::conformance {

/// A stream, and the data that its builder meant it to hold.
struct BuiltPayload {
  Bytes stream;
  Bytes data;
};

/// Collects vectors that rest on the sections of one page in docs/formats.
class PageSuite {
 public:
  /// A vector's id is `prefix`, a slash and its name.
  PageSuite(std::string_view prefix, std::string_view page, Wanted wanted = {})
      : prefix_(prefix), page_(page), wanted_(std::move(wanted)) {}

  /// For a builder to skip a single vector that takes long.
  bool wants(std::string_view name) const { return wanted_.any_of(name); }

  /// Calls `add`, unless none of the names that start so is wanted. See Wanted::part.
  void part(std::string_view starts, const std::function<void()>& add) {
    wanted_.part(starts, vectors_, &Vector::id, add);
  }

  Vector& accept(std::string_view name, std::string_view section, std::string_view description,
                 BuiltPayload payload);
  Vector& reject(std::string_view name, std::string_view section, std::string_view description,
                 BuiltPayload payload, ErrorKind error);

  /// A valid stream with `more` behind it, which a program may let pass or refuse.
  void accept_followed(std::string_view name, std::string_view section,
                       std::string_view description, BuiltPayload payload, ByteView more);

  /// The case "end/trailing-bytes": a valid payload, twice.
  void accept_twice(std::string_view section, const BuiltPayload& payload);

  std::vector<Vector> release() { return std::move(vectors_); }

 private:
  std::string prefix_;
  std::string page_;
  Wanted wanted_;
  std::vector<Vector> vectors_;
};

}  // namespace lzcheck::conformance
