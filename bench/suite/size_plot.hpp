#pragma once

#include <string>

#include "bench/suite/measure.hpp"

namespace lzcheck::bench {

/// Each encoder's compressed size against its speed, as SVG.
std::string size_plot(const Results& results);

}  // namespace lzcheck::bench
