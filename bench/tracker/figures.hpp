#pragma once

#include <string>

#include "bench/tracker/ratio.hpp"

// Numbers as the reports write them.
namespace lzcheck::tracker {

/// 1.104 as "+10.4%".
std::string as_change(double ratio);

/// "+8.1% to +12.0%".
std::string as_change(const Interval& interval);

/// "31.4 ms".
std::string as_duration(double seconds);

/// A whole size with commas, and any other as it is.
std::string as_size(double size);

/// "+1,024" or "-3".
std::string as_growth(double before, double after);

}  // namespace lzcheck::tracker
