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

/// How strongly a vector's result is required, strongest first.
enum class Requirement {
  must,    ///< The specification demands it.
  should,  ///< The specification is silent or lenient; its best-known library does it.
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

  /// True if a decoder has to accept the stream, false if it has to reject it.
  bool valid() const;

  /// Whether the verdict depends on reading past the first gzip member or LZ4 frame.
  bool multi_member() const;

  Bytes stream() const;

  /// For a valid stream: the decoded data, and the stream's size without any trailing bytes.
  Bytes output() const;
  std::size_t consumed() const;

  /// For an invalid stream: the kind of error that it contains.
  std::optional<ErrorKind> error() const;

  /// An output buffer size large enough that no decoder rejects the stream for lack of space.
  std::size_t capacity() const;

  /// The dictionary, parameters and `raw` to decode with. They point into this vector's memory.
  Options options() const;

 private:
  std::shared_ptr<const conformance::Vector> vector_;
};

/// The vectors of `lzcheck verify --codec CODEC`, or with `raw` those of `--raw`.
std::vector<TestVector> test_vectors(std::string_view codec, bool raw = false);

}  // namespace lzcheck
