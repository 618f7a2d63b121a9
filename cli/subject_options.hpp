#pragma once

#include <string>

#include "cli/command.hpp"
#include "conformance/reports/text_report.hpp"
#include "conformance/subjects/subject_spec.hpp"

namespace lzcheck::cli {

/// The arguments of a subcommand that tries out a subject.
class SubjectOptions {
 public:
  void declare(Command& command);

  /// Both throw UsageError for arguments that do not go together.
  conformance::Requirements requirements() const;
  conformance::SubjectSpec subject() const;

  std::size_t jobs() const { return jobs_; }

 private:
  std::string codec_;
  conformance::Requirements requirements_;
  conformance::SubjectSpec subject_;
  std::size_t commands_ = 0;
  std::size_t jobs_ = 1;
};

/// Colours for a terminal.
conformance::TextStyle terminal_style(bool verbose);

/// How this program was called, for commands that a person can paste.
std::string program_name();

}  // namespace lzcheck::cli
