#pragma once

#include "fuzz/session/fuzz_report.hpp"
#include "fuzz/session/options.hpp"

namespace lzcheck::fuzz {

/// Puts generated cases to the subject, and shrinks and saves the first failure of each cause. If
/// the program is interrupted, `on_interruption` gets the report so far. Throws UsageError where
/// the set-up is at fault.
FuzzReport run_session(const FuzzOptions& options,
                       const std::function<void(FuzzReport)>& on_interruption = {});

}  // namespace lzcheck::fuzz
