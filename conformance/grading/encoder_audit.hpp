#pragma once

#include "conformance/grading/finding.hpp"
#include "conformance/grading/grader.hpp"

namespace lzcheck::conformance {

class ComparingSink;

/// Judges what an encoder made of a vector's `output`, with its dictionary and parameters.
class EncoderAudit {
 public:
  EncoderAudit(const Codec& codec, bool raw, const Vector& vector)
      : codec_(codec), raw_(raw), vector_(vector) {}

  /// The stream has to be valid, yield the data, keep to the limits, and have nothing after it.
  Finding of_stream(ByteView stream, const MatchLimits& limits = {});

  /// The same for gigabytes, which the optimized decoder reads.
  Finding of_long_stream(Source& stream);

  /// After of_stream(): `flushed`, the stream up to a flush, has to yield `size` bytes.
  std::optional<Finding> of_flush(ByteView flushed, std::uint64_t size) const;

  /// The stream has to be the one that our encoder writes at that level.
  std::optional<Finding> of_exactness(ByteView stream, int level) const;

  /// Of the stream that was audited last.
  const Grade& grade() const { return grade_; }

 private:
  Settings settings() const;
  Finding conclude(const ComparingSink& data, std::uint64_t stream_size) const;

  const Codec& codec_;
  bool raw_;
  const Vector& vector_;
  Grade grade_;
};

}  // namespace lzcheck::conformance
