#pragma once

#include <concepts>
#include <cstddef>
#include <functional>
#include <optional>
#include <string>
#include <utility>

#include "lzcheck/vectors.hpp"

// Checks a decode function against one vector, in any test framework. gtest.hpp builds on it.
namespace lzcheck {

/// A user's decode function, in any of three forms.
class DecodeFunction {
 public:
  using Result = std::optional<Bytes>;  ///< The decoded data, or std::nullopt to reject the stream.

  /// `Result decode(ByteView stream)`
  template <std::invocable<ByteView> Function>
  DecodeFunction(Function decode)
      : call_([decode](ByteView stream, const TestVector&) mutable { return decode(stream); }) {}

  /// `Result decode(ByteView stream, const Options&)`. Only this form is also run on vectors that
  /// need a preset dictionary, and on bare payloads that need non-default parameters.
  template <std::invocable<ByteView, const Options&> Function>
  DecodeFunction(Function decode)
      : call_([decode](ByteView stream, const TestVector& vector) mutable {
          return decode(stream, vector.options());
        }),
        takes_options_(true) {}

  /// The form of lzcheck_decode() in fuzz.h: returns the number of bytes written, or a negative
  /// number.
  using IntoBuffer = std::ptrdiff_t (*)(const std::uint8_t* input, std::size_t size,
                                        std::uint8_t* output, std::size_t capacity);
  DecodeFunction(IntoBuffer decode);

  Result operator()(ByteView stream, const TestVector& vector) const {
    return call_(stream, vector);
  }
  bool takes_options() const { return takes_options_; }

 private:
  std::function<Result(ByteView, const TestVector&)> call_;
  bool takes_options_ = false;
};

/// These work like the options of the same names in `lzcheck verify`.
struct Rules {
  Requirement strictness = Requirement::should;  ///< The weakest level that can fail.
  bool single_member = false;  ///< The decoder stops after one member or frame, on purpose.
  bool raw = false;            ///< Bare payloads, not the container.
};

struct Verdict {
  enum class Status { pass, fail, noted, skipped };

  Status status = Status::pass;
  std::string message = {};  ///< Why the vector did not pass, in lines for a person to read.
};

/// Runs `decode` on the vector. If it throws, the vector fails whatever its level, as it would on a
/// crash.
Verdict judge(const TestVector& vector, const DecodeFunction& decode, const Rules& rules = {});

}  // namespace lzcheck
