#include "support/text/numbers.hpp"

#include <locale>
#include <sstream>
#include <string>

namespace lzcheck::inline support {

std::optional<double> number_in_range(std::string_view text, double least, double greatest) {
  if (text.starts_with('+') ||
      text.find_first_not_of("0123456789.eE+-") != std::string_view::npos) {
    return std::nullopt;
  }
  std::istringstream digits{std::string(text)};
  digits.imbue(std::locale::classic());
  double number = 0;
  if (!(digits >> number) || !digits.eof() || number < least || number > greatest) {
    return std::nullopt;
  }
  return number;
}

}  // namespace lzcheck::inline support
