#pragma once

#include <string>
#include <vector>

#include "research/analysis/analysis.hpp"

namespace lzcheck::research {

std::string analyses_as_text(const std::vector<Analysis>& analyses);

/// The keys are listed in docs/analyze.md.
std::string analyses_as_json(const std::vector<Analysis>& analyses);

std::string analyses_as_html(const std::vector<Analysis>& analyses);

}  // namespace lzcheck::research
