#pragma once

#include "bench/tracker/reports.hpp"
#include "cli/outputs.hpp"

namespace lzcheck::cli {

/// Colours the verdicts in the text of `outputs`, if that goes to a terminal.
tracker::Highlight highlight_for(const Outputs& outputs);

}  // namespace lzcheck::cli
