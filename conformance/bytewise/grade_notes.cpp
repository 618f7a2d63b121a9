#include "conformance/bytewise/grade_notes.hpp"

#include <fmt/core.h>

#include "support/text/escape.hpp"

namespace lzcheck::conformance::bytewise {

void GradeNotes::lighten(Level level, std::string_view clause, std::string_view reason) {
  if (level <= grade.level) return;
  grade.level = level;
  grade.clause = clause;
  reason_ = reason;
}

void GradeNotes::forbid(std::uint64_t offset, std::string_view cause) {
  if (grade.encoder_fault) return;
  grade.encoder_fault = {std::string(cause), fmt::format("{} (near byte {})", cause, offset)};
}

void GradeNotes::warn(std::uint64_t offset, std::string_view cause, std::string_view who_refuses) {
  if (grade.unportable) return;
  grade.unportable = {fmt::format("{}; {}", cause, who_refuses),
                      fmt::format("{} (near byte {}): {}", cause, offset, who_refuses)};
}

void GradeNotes::count(std::uint64_t literals, std::uint64_t match_length) {
  literals_ += literals;
  matches_ += match_length > 0 ? 1 : 0;
  data_size_ += literals + match_length;
}

Grade GradeNotes::of_valid(std::uint64_t consumed) {
  grade.consumed = consumed;
  grade.description = fmt::format("A valid stream: {} and {} {}", counted(literals_, "literal"),
                                  with_commas(matches_), matches_ == 1 ? "match" : "matches");
  if (!reason_.empty()) grade.description += "; it has " + std::string(reason_);
  return std::move(grade);
}

Grade GradeNotes::of_invalid(const DataError& error, Level level, std::string_view clause) {
  grade.error = error;
  grade.level = level;
  grade.clause = clause;
  grade.description = "An invalid stream: " + error.describe();
  return std::move(grade);
}

}  // namespace lzcheck::conformance::bytewise
