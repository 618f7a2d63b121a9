#include "conformance/grading/complaint.hpp"

#include <algorithm>
#include <array>

#include "support/text/escape.hpp"

namespace lzcheck::conformance {
namespace {

std::string_view without_margins(std::string_view text) {
  text.remove_prefix(std::min(text.find_first_not_of(" \r\n"), text.size()));
  return text.substr(0, text.find_last_not_of(" \r\n") + 1);
}

/// Python names the cause on the last line, and Rust on the one after the place.
std::string_view line_with_the_error(std::string_view text) {
  text = without_margins(text);
  const std::string_view first = text.substr(0, text.find_first_of("\r\n"));
  if (first.starts_with("Traceback (")) return text.substr(text.rfind('\n') + 1);
  const bool is_place = first.find("panicked at") != std::string_view::npos && first.ends_with(':');
  if (!is_place) return first;
  const std::string_view rest = without_margins(text.substr(first.size()));
  return rest.substr(0, rest.find_first_of("\r\n"));
}

}  // namespace

std::string gist_of(std::string_view complaint) {
  std::string_view rest = line_with_the_error(complaint);
  std::string gist;
  while (!rest.empty() && gist.size() < 100) {
    const std::string_view word =
        rest.substr(0, std::max<std::size_t>(rest.find_first_of(" :=,()"), 1));
    rest.remove_prefix(word.size());
    const bool is_number =
        word.find_first_of("0123456789") != std::string_view::npos &&
        word.find_first_not_of("0123456789abcdefABCDEFx#.-") == std::string_view::npos;
    gist += word.find("/lzcheck-") != std::string_view::npos ? "FILE"
            : is_number                                      ? "N"
                                                             : word.substr(0, 100);
  }
  return printable(gist);
}

std::string shortened(std::string_view complaint) {
  constexpr std::size_t head = 250;
  constexpr std::size_t tail = 150;
  const std::string_view text = without_margins(complaint);
  if (text.size() <= head + tail) return printable(text);
  return printable(text.substr(0, head)) + " ... " + printable(text.substr(text.size() - tail));
}

bool tells_of_a_bug(std::string_view complaint) {
  constexpr std::array signs = {"panicked at",        "runtime error:",  "IndexError",
                                "KeyError",           "TypeError",       "OutOfBounds",
                                "NullPointer",        "IndexOutOfRange", "Sanitizer",
                                "Segmentation fault", "core dumped",     "Aborted"};
  return std::ranges::any_of(signs, [complaint](const char* sign) {
    return complaint.find(sign) != std::string_view::npos;
  });
}

}  // namespace lzcheck::conformance
