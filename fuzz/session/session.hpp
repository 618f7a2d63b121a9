#pragma once

#include "fuzz/session/fuzz_report.hpp"
#include "fuzz/session/options.hpp"

namespace lzcheck::fuzz {

/// Puts generated cases to the subject, and shrinks and saves the first failure of each cause.
/// Calls `deliver` once: at the end, or with the report so far if the program is interrupted.
/// Throws UsageError where the set-up is at fault.
void run_session(const FuzzOptions& options, const std::function<void(FuzzReport)>& deliver);

/// The same, for a caller that has no use for an interrupted run.
FuzzReport run_session(const FuzzOptions& options);

}  // namespace lzcheck::fuzz
