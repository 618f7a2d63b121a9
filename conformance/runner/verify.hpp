#pragma once

#include <functional>
#include <string>

#include "conformance/reports/report.hpp"
#include "conformance/runner/plan.hpp"
#include "conformance/runner/run_options.hpp"

namespace lzcheck::conformance {

struct VerifyOptions : RunOptions {
  Selection selection = {};
  bool with_listings = false;

  /// Called after each case, from one thread at a time.
  std::function<void(std::size_t done, std::size_t total, std::size_t failed)> progress = {};
};

struct Verification {
  Report report;
  std::vector<std::string> unrun;  ///< Cases for this subject that the report lacks.
};

/// Runs the selected cases, and calls `deliver` once: at the end, or with the results so far if the
/// program is interrupted. The known-failure list excuses misses here; obsolete_entries() judges
/// the list itself. Throws UsageError where the set-up is at fault.
void verify(const VerifyOptions& options, const std::function<void(Verification)>& deliver);

/// None after an interruption, which leaves no time to look for them.
std::vector<KnownList::Obsolete> obsolete_entries(const KnownList& known,
                                                  const Verification& verification);

}  // namespace lzcheck::conformance
