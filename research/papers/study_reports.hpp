#pragma once

#include <string>
#include <vector>

#include "research/papers/study.hpp"

namespace lzcheck::research {

/// Lines of at most 100 columns, where the names allow it. Plots are left out.
std::string studies_as_text(const std::vector<Study>& studies);

/// The keys are listed in docs/papers.md. Plots are left out.
std::string studies_as_json(const std::vector<Study>& studies);

std::string studies_as_html(const std::vector<Study>& studies);

}  // namespace lzcheck::research
