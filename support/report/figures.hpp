#pragma once

#include <string>

namespace lzcheck::inline support {

/// 1234.5 with two decimals as "1,234.50".
std::string format_figure(double value, int decimals = 0);

/// The same with a sign, unless it rounds to zero.
std::string format_difference(double value, int decimals = 0);

}  // namespace lzcheck::inline support
