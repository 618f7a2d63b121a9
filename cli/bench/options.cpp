#include "cli/bench/options.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "cli/arguments.hpp"
#include "lzcheck/error.hpp"
#include "support/text/numbers.hpp"

namespace lzcheck::cli {

void add_threshold_option(Command& command, std::optional<double>& threshold,
                          const std::string& help) {
  const auto parse = [&threshold](const std::string& text) {
    const auto percent =
        number_in_range(text.substr(0, text.size() - (text.ends_with('%') ? 1 : 0)), 0.0, 1e6);
    if (!percent)
      throw UsageError("'" + text + "' is not a percentage from 0 to a million, such as 2.5");
    threshold = *percent / 100;
  };
  command.option("--threshold", "PERCENT", parse, help);
}

void add_clock_option(Command& command, tracker::TimeClock& clock, const std::string& help) {
  const auto parse = [&clock](const std::string& text) {
    using enum tracker::TimeClock;
    clock = is_second_of(text, "elapsed", "cpu") ? cpu : elapsed;
  };
  command.option("--clock", "elapsed|cpu", parse, help);
}

void add_size_counter_option(Command& command, std::vector<std::string>& names) {
  command.option(
      "--size-counter", "NAME", names,
      "A counter that is an exact size, besides " +
          fmt::format("{}; may be repeated", fmt::join(tracker::usual_size_counters(), " and ")));
}

std::vector<std::string> size_counters(const std::vector<std::string>& names,
                                       const std::vector<tracker::BenchmarkFile>& files) {
  std::vector<std::string> counters = tracker::usual_size_counters();
  for (const std::string& name : names) {
    const auto has_it = [&name](const tracker::BenchmarkFile& file) {
      return std::ranges::any_of(file.benchmarks,
                                 [&name](const auto& one) { return one.counters.contains(name); });
    };
    if (std::ranges::none_of(files, has_it)) {
      throw UsageError("--size-counter: no benchmark has a counter '" + name + "'");
    }
    counters.push_back(name);
  }
  return counters;
}

}  // namespace lzcheck::cli
