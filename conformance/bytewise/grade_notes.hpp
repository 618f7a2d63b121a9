#pragma once

#include <string>
#include <string_view>

#include "conformance/grading/grade.hpp"

namespace lzcheck::conformance::bytewise {

/// What a grader takes down as it follows the reference through a stream.
class GradeNotes {
 public:
  explicit GradeNotes(std::string_view clause) { grade.clause = clause; }

  /// For decoders: a valid stream has something that they need not support.
  void lighten(Level level, std::string_view clause, std::string_view reason);

  /// For encoders: something at this byte is not allowed, or is refused by some decoders.
  void forbid(std::uint64_t offset, std::string_view cause);
  void warn(std::uint64_t offset, std::string_view cause, std::string_view who_refuses);

  /// Adds to the data and its counts. A match has a length above 0.
  void count(std::uint64_t literals, std::uint64_t match_length);
  std::uint64_t data_size() const { return data_size_; }

  Grade of_valid(std::uint64_t consumed);
  Grade of_invalid(const DataError& error, Level level, std::string_view clause);

  Grade grade;

 private:
  std::string_view reason_;
  std::uint64_t literals_ = 0;
  std::uint64_t matches_ = 0;
  std::uint64_t data_size_ = 0;
};

}  // namespace lzcheck::conformance::bytewise
