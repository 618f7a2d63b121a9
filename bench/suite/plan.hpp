#pragma once

#include <optional>
#include <string>
#include <vector>

#include "bench/subject/subject_choice.hpp"
#include "bench/suite/targets.hpp"

namespace lzcheck::bench {

/// What a user asks to have measured.
struct Selection {
  std::optional<std::string> corpora = {};  ///< Their folder.
  std::vector<std::string> data = {};       ///< See named_data().
  std::vector<std::string> files = {};
  std::vector<std::string> filters = {};  ///< See passes().
  bool peers = true;                      ///< Whether a benchmark brings its peers along.
  bool targets = false;                   ///< The speed targets, which choose their own data.
  SubjectChoice subject = {};
};

struct Plan {
  std::vector<Benchmark> benchmarks;
  std::vector<Target> targets = {};
};

/// Throws UsageError if a name is wrong or nothing is selected.
Plan make_plan(const Selection& selection);

}  // namespace lzcheck::bench
