#pragma once

#include <charconv>
#include <optional>
#include <string_view>

namespace lzcheck::inline support {

/// The decimal number that is the whole of `text`. Nothing if it is not one, or is out of range.
template <class Number>
std::optional<Number> number_in_range(std::string_view text, Number least, Number greatest) {
  Number number = 0;
  const auto [stop, error] = std::from_chars(text.begin(), text.end(), number);
  const bool in_range = number >= least && number <= greatest;
  if (error != std::errc{} || stop != text.end() || !in_range) return std::nullopt;
  return number;
}

/// The same for a fraction, which std::from_chars does not read before libc++ 20.
std::optional<double> number_in_range(std::string_view text, double least, double greatest);

}  // namespace lzcheck::inline support
