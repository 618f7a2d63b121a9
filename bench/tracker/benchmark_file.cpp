#include "bench/tracker/benchmark_file.hpp"

#include <fmt/format.h>

#include <array>
#include <filesystem>
#include <nlohmann/json.hpp>
#include <sstream>

#include "bench/tracker/harnesses.hpp"
#include "bench/tracker/json_text.hpp"
#include "lzcheck/error.hpp"
#include "support/io/input_file.hpp"
#include "support/text/lines.hpp"

namespace lzcheck::tracker {
namespace {

/// `form` says, as soon as that is known, what the text is taken for.
BenchmarkFile read_results(const std::string& path, std::string_view text, std::string& form) {
  const std::string_view start =
      text.substr(std::min(text.find_first_not_of(" \t\n"), text.size()));
  const bool is_json = start.empty() || start.starts_with('[') ||
                       (start.starts_with('{') && !is_go_output(start.substr(0, start.find('\n'))));
  if (!is_json && is_go_output(text)) {
    form = "the output of `go test -bench`";
    return read_go_output(text);
  }
  if (!is_json) {
    const bool is_criterion = text.find(" time:   [") != std::string_view::npos;
    throw UsageError(is_criterion
                         ? "what Criterion prints lacks the samples; give its folder, "
                           "target/criterion"
                         : "it is neither JSON (--benchmark_out=FILE, --export-json FILE) nor the "
                           "output of `go test -bench`");
  }
  const auto json = nlohmann::json::parse(as_strict_json(text));
  if (is_hyperfine_export(json)) {
    form = "hyperfine's JSON";
    return read_hyperfine_export(json);
  }
  if (is_criterion_file(json)) {
    form = "Criterion's results";
    return read_criterion_file(path, json);
  }
  if (json.contains("benchmarks")) form = "Google Benchmark's JSON";
  return read_google_benchmark(json);
}

}  // namespace

std::string_view option_for_repetitions(Harness harness) {
  constexpr std::array<std::string_view, 4> options = {"--benchmark_repetitions", "-count",
                                                       "--sample-size", "--runs"};
  return options.at(static_cast<std::size_t>(harness));
}

void add_repetition(Times& times, double value, double unit) {
  const bool is_time = value >= 0 && value <= 1e18;
  if (!is_time) throw UsageError(fmt::format("a time is {}, not a number from 0 to 1e18", value));
  if (value * unit >= least_seconds) times.repetitions.push_back(value * unit);
}

void BenchmarkResult::add_counter(const std::string& counter, double value) {
  Interval& range = counters.try_emplace(counter, Interval{value, value}).first->second;
  range = {std::min(range.low, value), std::max(range.high, value)};
}

std::size_t Times::count() const {
  if (!repetitions.empty()) return repetitions.size();
  return reported_moments ? reported_moments->count : reported_median ? 1 : 0;
}

std::optional<double> Times::typical() const {
  if (!repetitions.empty()) return median(repetitions);
  if (reported_median || !reported_moments) return reported_median;
  return reported_moments->mean;
}

const Times& BenchmarkResult::times(TimeClock clock) const {
  const auto asks = [this](const char* option) { return name.find(option) != std::string::npos; };
  if (clock != TimeClock::own) return clock == TimeClock::cpu ? cpu : elapsed;
  return asks("/real_time") || asks("/manual_time") || !cpu.typical() ? elapsed : cpu;
}

std::optional<bool> BenchmarkFile::times_each_thread() const {
  const auto version = context.find("library_version");
  if (version == context.end()) return false;  // Every version from 1.9 on names itself.
  std::istringstream numbers(version->second.substr(version->second.starts_with('v') ? 1 : 0));
  int major = 0;
  int minor = 0;
  char dot = 0;
  // A build from sources that have no version says 0.0.0.
  if (!(numbers >> major >> dot >> minor) || major == 0) return std::nullopt;
  return std::pair(major, minor) >= std::pair(1, 9);
}

BenchmarkFile read_benchmark_file(const std::string& path) {
  const std::size_t mark = std::filesystem::exists(path) ? std::string::npos : path.rfind('@');
  const std::string folder = path.substr(0, mark);
  const bool is_folder = std::filesystem::is_directory(folder);
  const std::string text = is_folder ? "" : decode_text(read_file(path, max_results_size));
  std::string form = is_folder ? "Criterion's results" : "benchmark results";
  std::string cause;
  try {
    if (!is_folder) return read_results(path, text, form);
    return read_criterion_folder(folder, mark == std::string::npos ? "new" : path.substr(mark + 1));
  } catch (const nlohmann::json::exception& error) {
    cause = error.what();
    cause = cause.substr(cause.find(' ') + 1, 200);
  } catch (const UsageError& error) {
    cause = error.what();
  }
  throw UsageError(fmt::format("{} cannot be read as {}: {}", path, form, cause));
}

void require_clock(const BenchmarkFile& file, TimeClock clock) {
  if (clock != TimeClock::cpu || file.harness == Harness::google_benchmark) return;
  throw UsageError("--clock cpu: only Google Benchmark records the CPU time of each repetition");
}

std::vector<std::string> usual_size_counters() { return {"compressed_bytes", "compressed_size"}; }

std::vector<std::string> hardware_keys() {
  return {"processor", "num_cpus", "caches", "simd_level"};
}

}  // namespace lzcheck::tracker
