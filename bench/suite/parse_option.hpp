#pragma once

#include <fmt/core.h>

#include "lzcheck/error.hpp"
#include "support/text/numbers.hpp"

namespace lzcheck::bench {

/// `option` is named without its dashes. Throws UsageError.
template <class Number>
Number parse_option(std::string_view option, std::string_view text, Number least, Number greatest) {
  if (const auto number = number_in_range(text, least, greatest)) return *number;
  throw UsageError(
      fmt::format("--{} takes a number from {} to {}, not '{}'", option, least, greatest, text));
}

}  // namespace lzcheck::bench
