#include "cli/terminal.hpp"

#include <fmt/core.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <utility>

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

ProgressBar::ProgressBar(std::string label, std::optional<std::uint64_t> total, std::string unit,
                         Audience audience)
    : label_(std::move(label)),
      unit_(std::move(unit)),
      on_terminal_(is_terminal(STDERR_FILENO)),
      total_(total),
      next_drawing_(std::chrono::steady_clock::now() + 300ms) {
  if (!on_terminal_ && audience == Audience::terminal_or_log)
    logger_ = std::thread([this] { log_now_and_then(); });
}

ProgressBar::~ProgressBar() {
  finish();
  if (logger_.joinable()) logger_.join();
}

void ProgressBar::set_total(std::uint64_t total) {
  const std::lock_guard lock(mutex_);
  total_ = total;
}

void ProgressBar::update(std::uint64_t done, std::string_view remark) {
  const std::lock_guard lock(mutex_);
  done_ = done;
  remark_ = remark;
  if (!on_terminal_ || finished_ || std::chrono::steady_clock::now() < next_drawing_) return;
  next_drawing_ = std::chrono::steady_clock::now() + 100ms;
  fmt::print(stderr, "{}{}", wipe_line, line(true).substr(0, columns() - 1));
  drawn_ = true;
}

void ProgressBar::finish() {
  const std::lock_guard lock(mutex_);
  if (std::exchange(drawn_, false)) fmt::print(stderr, "{}", wipe_line);
  finished_ = true;
  on_finish_.notify_all();
}

void ProgressBar::log_now_and_then() {
  std::unique_lock lock(mutex_);
  std::chrono::seconds elapsed = 0s;
  for (auto wait = 10s; !on_finish_.wait_for(lock, wait, [this] { return finished_; });
       wait = std::min(2 * wait, 60s)) {
    elapsed += wait;
    // A log that cannot be written is no reason to stop the work.
    std::fputs(fmt::format("lzcheck: still running after {} s: {}\n", elapsed.count(), line(false))
                   .c_str(),
               stderr);
  }
}

std::string ProgressBar::line(bool with_bar) const {
  std::string counts = with_commas(done_);
  if (const std::uint64_t total = total_.value_or(0); total > 0) {
    constexpr std::size_t width = 24;
    const std::string filled(std::min(done_, total) * width / total, '#');
    counts += "/" + with_commas(total);
    if (with_bar) counts.insert(0, fmt::format("[{:.<{}}] ", filled, width));
  }
  return printable(
      fmt::format("{} {} {}{}{}", label_, counts, unit_, remark_.empty() ? "" : ", ", remark_));
}

}  // namespace lzcheck::cli
