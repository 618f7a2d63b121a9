#pragma once

#include <string>
#include <vector>

#include "bench/suite/targets.hpp"

// Markdown tables whose columns also line up on a terminal.
namespace lzcheck::bench {

/// Speed, size and memory of each benchmark, and its speed as a multiple of each peer's.
std::string results_table(const Results& results);

std::string targets_table(const std::vector<Target>& targets, const Results& results);

}  // namespace lzcheck::bench
