#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "lzcheck/lzcheck.hpp"

namespace lzcheck {

namespace conformance {
struct Vector;
}

/// How much a miss weighs, heaviest first.
enum class Requirement {
  must,    ///< The specification demands it.
  should,  ///< The specification is silent or lenient; zlib does it and users rely on it.
  may,     ///< Good implementations differ.
};

/// One stream, and what a decoder has to do with it. A copy is cheap.
class TestVector {
 public:
  explicit TestVector(std::shared_ptr<const conformance::Vector> vector);

  const std::string& id() const;  ///< Stable: "deflate/basic/stored".
  const std::string& description() const;
  const std::string& clause() const;  ///< What the expectation rests on: "RFC 1951, 3.2.5".
  Requirement level() const;

  /// Whether a decoder has to accept the stream, and not reject it.
  bool valid() const;

  /// Whether the verdict depends on reading past the first gzip member.
  bool multi_member() const;

  Bytes stream() const;

  /// Of a valid stream: its data, and its size without the other bytes that may follow it.
  Bytes output() const;
  std::size_t consumed() const;

  /// Of an invalid stream: the kind of its fault.
  std::optional<ErrorKind> error() const;

  /// A size of output buffer with which no decoder rejects the stream for want of room.
  std::size_t capacity() const;

  /// The dictionary, parameters and `raw` to decode with. They refer to this vector.
  Options options() const;

 private:
  std::shared_ptr<const conformance::Vector> vector_;
};

/// The vectors of `lzcheck verify --codec CODEC`, or with `raw` those of `--raw`.
std::vector<TestVector> test_vectors(std::string_view codec, bool raw = false);

}  // namespace lzcheck
