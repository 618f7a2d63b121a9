#include "cli/terminal.hpp"

#include <fmt/core.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <algorithm>
#include <cstdlib>

#include "support/text/escape.hpp"

namespace lzcheck::cli {
namespace {

using namespace std::chrono_literals;

constexpr std::string_view wipe_line = "\r\x1b[K";

std::string_view variable(const char* name) {
  const char* const value = std::getenv(name);
  return value == nullptr ? "" : value;
}

bool is_terminal(int descriptor) { return isatty(descriptor) == 1 && variable("TERM") != "dumb"; }

std::size_t columns() {
  winsize size = {};
  return ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0 ? size.ws_col : 80;
}

}  // namespace

std::string colored(Color color, std::string_view text) {
  if (!is_terminal(STDOUT_FILENO) || !variable("NO_COLOR").empty()) return std::string(text);
  return fmt::format("\x1b[1;{}m{}\x1b[0m", static_cast<int>(color), text);
}

ProgressBar::ProgressBar(std::string label, std::optional<std::uint64_t> total, std::string unit)
    : label_(std::move(label)),
      total_(total),
      unit_(std::move(unit)),
      enabled_(is_terminal(STDERR_FILENO)),
      next_drawing_(std::chrono::steady_clock::now() + 300ms) {}

ProgressBar::~ProgressBar() {
  if (drawn_) fmt::print(stderr, "{}", wipe_line);
}

void ProgressBar::update(std::uint64_t done, std::string_view remark) {
  if (!enabled_ || std::chrono::steady_clock::now() < next_drawing_) return;
  next_drawing_ = std::chrono::steady_clock::now() + 100ms;
  std::string counts = with_commas(done);
  if (total_.value_or(0) > 0) {
    constexpr std::size_t width = 24;
    const std::string filled(std::min(done, *total_) * width / *total_, '#');
    counts = fmt::format("[{:.<{}}] {}/{}", filled, width, counts, with_commas(*total_));
  }
  const std::string line = fmt::format("{} {} {} {}", label_, counts, unit_, remark);
  fmt::print(stderr, "{}{}", wipe_line, printable(line).substr(0, columns() - 1));
  drawn_ = true;
}

}  // namespace lzcheck::cli
