#pragma once

#include <optional>
#include <string>

#include "cli/command.hpp"
#include "cli/subject_options.hpp"
#include "conformance/runner/run_options.hpp"

namespace lzcheck::cli {

/// The arguments that `verify` and `fuzz` share: the subject, what fails it, and where that goes.
struct RunArguments {
  SubjectOptions subject;
  std::optional<std::size_t> max_timeouts;
  std::string known;
  std::string write_known;
  std::string json;
  std::string junit;
  std::string name;

  /// Declares all but the subject, which comes first in `--help`.
  void declare(Command& command, conformance::RunOptions& options);

  /// Fills in what the arguments imply, reads the known-failure list and makes the folder to save
  /// in. Throws UsageError.
  void complete(conformance::RunOptions& options) const;

  /// The list that --write-known starts from, so that its comments and other runs' entries stay.
  conformance::KnownList list_to_rewrite(const conformance::RunOptions& options) const;
};

}  // namespace lzcheck::cli
