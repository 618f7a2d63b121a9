#include "support/text/names.hpp"

#include <algorithm>
#include <numeric>

namespace lzcheck::inline support {
namespace {

std::size_t edit_distance(std::string_view from, std::string_view to) {
  std::vector<std::size_t> row(to.size() + 1);
  std::iota(row.begin(), row.end(), std::size_t{0});
  for (const char letter : from) {
    std::size_t diagonal = row[0]++;
    for (std::size_t i = 1; i <= to.size(); ++i) {
      const std::size_t replaced = diagonal + (letter == to[i - 1] ? 0 : 1);
      diagonal = row[i];
      row[i] = std::min({replaced, row[i] + 1, row[i - 1] + 1});
    }
  }
  return row.back();
}

}  // namespace

std::string lower_case(std::string_view text) {
  std::string lower(text);
  for (char& letter : lower) {
    if (letter >= 'A' && letter <= 'Z') letter = static_cast<char>(letter - 'A' + 'a');
  }
  return lower;
}

std::string nearest_name(std::string_view given, const std::vector<std::string>& names) {
  const auto nearest = std::ranges::min_element(
      names, {}, [given](const std::string& name) { return edit_distance(given, name); });
  return nearest == names.end() ? "" : *nearest;
}

}  // namespace lzcheck::inline support
