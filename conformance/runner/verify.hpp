#pragma once

#include <functional>
#include <string>

#include "conformance/reports/report.hpp"
#include "conformance/runner/known_list.hpp"
#include "conformance/runner/plan.hpp"
#include "conformance/subjects/subject_spec.hpp"

namespace lzcheck::conformance {

struct VerifyOptions {
  Standard standard = {};
  SubjectSpec subject = {};
  Selection selection = {};
  Level strictness = Level::should;  ///< The lightest level whose misses fail.
  KnownList known = {};
  std::size_t jobs = 1;
  bool fail_fast = false;
  std::size_t max_timeouts = 0;  ///< The run stops after so many that fail it; 0 for no limit.
  std::string save_folder = {};
  bool with_listings = false;
  std::string program = "lzcheck";  ///< For the commands that repeat a case.

  /// Called after each case, from one thread at a time.
  std::function<void(std::size_t done, std::size_t total, std::size_t failed)> progress = {};
};

struct Verification {
  Report report;
  std::vector<std::string> unrun;  ///< Cases for this subject that the report lacks.
};

/// Runs the selected cases. The known-failure list excuses misses here; obsolete_entries() judges
/// the list itself. Throws UsageError where the set-up is at fault.
Verification verify(const VerifyOptions& options);

std::vector<KnownList::Obsolete> obsolete_entries(const KnownList& known,
                                                  const Verification& verification);

}  // namespace lzcheck::conformance
