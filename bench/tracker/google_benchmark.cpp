#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "bench/tracker/harnesses.hpp"
#include "lzcheck/error.hpp"
#include "support/text/lines.hpp"
#include "support/text/names.hpp"

namespace lzcheck::tracker {
namespace {

using Json = nlohmann::json;

/// Empty if the key is missing.
std::string text_at(const Json& object, const char* key) {
  const auto found = object.find(key);
  if (found == object.end() || found->is_null()) return "";
  if (found->is_number()) return fmt::format("{}", found->get<double>());  // 2 and 2.0 are alike.
  return found->is_string() ? found->get<std::string>() : found->dump();
}

std::optional<double> number_at(const Json& row, const char* key) {
  const auto found = row.find(key);
  if (found == row.end() || found->is_null()) return std::nullopt;
  if (!found->is_number() || *found < 0 || *found > 1e18) {
    throw UsageError(
        fmt::format("its {} is {:.40}, not a number from 0 to 1e18", key, found->dump()));
  }
  return found->get<double>();
}

double unit_of(const Json& row) {
  const std::map<std::string, double> units = {
      {"", 1e-9}, {"ns", 1e-9}, {"us", 1e-6}, {"ms", 1e-3}, {"s", 1}};
  const std::string name = text_at(row, "time_unit");
  const auto unit = units.find(lower_case(trimmed(name)));
  if (unit == units.end()) throw UsageError("its time_unit '" + name + "' is not ns, us, ms or s");
  return unit->second;
}

/// How long or how often a benchmark ran is not part of its name.
std::string without_run_options(std::string name) {
  for (const char* const option : {"/repeats:", "/min_time:", "/min_warmup_time:"}) {
    const std::size_t start = name.find(option);
    if (start != std::string::npos) name.erase(start, name.find('/', start + 1) - start);
  }
  return name;
}

struct RowName {
  std::string benchmark;
  std::string aggregate;  ///< Empty for a repetition.
};

RowName name_of(const Json& row) {
  std::string name = text_at(row, "run_name");
  std::string aggregate = text_at(row, "aggregate_name");
  if (name.empty()) {
    // Early versions mark an aggregate only by the end of its name.
    name = text_at(row, "name");
    for (const std::string end : {"_mean", "_median", "_stddev", "_cv", "_BigO", "_RMS"}) {
      if (text_at(row, "run_type") == "iteration" || !name.ends_with(end)) continue;
      name.resize(name.size() - end.size());
      aggregate = end.substr(1);
      break;
    }
  }
  if (name.empty()) throw UsageError("it has no name");
  if (aggregate.empty() && text_at(row, "run_type") == "aggregate") aggregate = "unknown";
  return {without_run_options(name), aggregate};
}

void add_time(Times& times, const Json& row, const char* key, const std::string& aggregate) {
  const std::optional<double> value = number_at(row, key);
  if (!value) return;
  const double seconds = *value * unit_of(row);
  if (aggregate == "stddev" && times.reported_moments) {
    times.reported_moments->deviation = seconds;
    // Where the count is missing or 0, an aggregate's iterations are the repetitions that it sums.
    const double count = number_at(row, "repetitions").value_or(0);
    times.reported_moments->count =
        static_cast<std::size_t>(count > 0 ? count : number_at(row, "iterations").value_or(1));
  }
  if (seconds < least_seconds) return;
  if (aggregate.empty()) times.repetitions.push_back(seconds);
  if (aggregate == "median") times.reported_median = seconds;
  if (aggregate == "mean") times.reported_moments = {1, seconds, 0};
}

void add_counters(BenchmarkResult& result, const Json& row) {
  for (const auto& [key, value] : row.items()) {
    if (value.is_string() && std::ranges::count(usual_size_counters(), key) > 0) {
      throw UsageError(fmt::format("its {} is {:.40}, not a number", key, value.dump()));
    }
    if (value.is_number()) result.add_counter(key, value.get<double>());
  }
}

class Reader {
 public:
  BenchmarkFile read(const Json& json) && {
    if (!json.contains("benchmarks") || !json["benchmarks"].is_array()) {
      throw UsageError("it has no list of \"benchmarks\"");
    }
    if (const auto context = json.find("context"); context != json.end() && context->is_object()) {
      for (const auto& item : context->items()) {
        file_.context[item.key()] = text_at(*context, item.key().c_str());
      }
    }
    std::size_t number = 0;
    for (const Json& row : json["benchmarks"]) {
      ++number;
      try {
        add_row(row);
      } catch (const UsageError& error) {
        throw UsageError(fmt::format("entry {} of \"benchmarks\": {}", number, error.what()));
      }
    }
    if (file_.benchmarks.empty()) throw UsageError("its list of \"benchmarks\" is empty");
    number_duplicate_names();
    return std::move(file_);
  }

 private:
  void add_row(const Json& row) {
    const auto [name, aggregate] = name_of(row);
    const bool is_middle = aggregate == "mean" || aggregate == "median";
    if (!aggregate.empty() && !is_middle && aggregate != "stddev") return;
    const std::pair index = {number_at(row, "family_index").value_or(0),
                             number_at(row, "per_family_instance_index").value_or(0)};
    const auto [place, is_new] = places_[name].try_emplace(index.first, file_.benchmarks.size());
    if (is_new) {
      file_.benchmarks.push_back({name});
      // Each is reported when it ends, which is out of order only if they are interleaved.
      file_.interleaved = file_.interleaved || index < last_index_;
      last_index_ = index;
    }
    BenchmarkResult& result = file_.benchmarks[place->second];

    result.threads = std::max(number_at(row, "threads").value_or(1), 1.0);
    if (text_at(row, "error_occurred") == "true") {
      result.error = text_at(row, "error_message");
    } else if (text_at(row, "skipped") != "true") {
      if (!row.contains("real_time") && !row.contains("cpu_time")) {
        throw UsageError("it has neither real_time nor cpu_time");
      }
      add_time(result.elapsed, row, "real_time", aggregate);
      add_time(result.cpu, row, "cpu_time", aggregate);
      // The mean of equal sizes may be off in its last place, and their median is not.
      const bool only_aggregates = result.times(TimeClock::own).repetitions.empty();
      if (aggregate == "median" && only_aggregates) result.counters.clear();
      if (aggregate.empty() || (is_middle && result.counters.empty())) add_counters(result, row);
    }
  }

  /// Two benchmarks may be registered under one name.
  void number_duplicate_names() {
    for (const auto& [name, families] : places_) {
      int number = 0;
      for (const auto& [family, place] : families) {
        if (++number > 1) file_.benchmarks[place].name += fmt::format(" #{}", number);
      }
    }
  }

  BenchmarkFile file_;
  std::pair<double, double> last_index_;
  std::map<std::string, std::map<double, std::size_t>> places_;
};

}  // namespace

BenchmarkFile read_google_benchmark(const Json& json) { return Reader().read(json); }

}  // namespace lzcheck::tracker
