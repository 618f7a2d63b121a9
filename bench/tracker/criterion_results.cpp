// Criterion keeps a folder for each benchmark, and in that one for each baseline; `new` is the last
// run. There, benchmark.json has the name, and sample.json the time of each batch of iterations.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <filesystem>
#include <nlohmann/json.hpp>
#include <set>

#include "bench/tracker/harnesses.hpp"
#include "bench/tracker/json_text.hpp"
#include "lzcheck/error.hpp"
#include "support/io/input_file.hpp"
#include "support/text/lines.hpp"

namespace lzcheck::tracker {
namespace {

namespace fs = std::filesystem;

nlohmann::json json_in(const fs::path& path) {
  return nlohmann::json::parse(as_strict_json(decode_text(read_file(path, max_results_size))));
}

std::string benchmark_name_in(const fs::path& baseline) {
  const fs::path path = baseline / "benchmark.json";
  return fs::exists(path) ? json_in(path).at("full_id").get<std::string>() : "benchmark";
}

Times times_in_sample(const nlohmann::json& sample) {
  const auto iterations = sample.at("iters").get<std::vector<double>>();
  const auto nanoseconds = sample.at("times").get<std::vector<double>>();
  if (iterations.size() != nanoseconds.size())
    throw UsageError(R"(its "iters" and "times" differ in length)");
  Times times;
  for (std::size_t i = 0; i < iterations.size(); ++i)
    add_repetition(times, nanoseconds[i] / iterations[i], 1e-9);
  return times;
}

BenchmarkResult result_in(const fs::path& baseline) try {
  return {benchmark_name_in(baseline), times_in_sample(json_in(baseline / "sample.json"))};
} catch (const std::exception& error) {
  throw UsageError(fmt::format("in {}: {:.200}", baseline.string(), error.what()));
}

}  // namespace

BenchmarkFile read_criterion_folder(const std::string& folder, const std::string& baseline) {
  std::set<fs::path> chosen;
  std::set<std::string> baselines;
  for (auto entry = fs::recursive_directory_iterator(folder); entry != fs::end(entry); ++entry) {
    if (entry->path().filename() != "sample.json") continue;
    const fs::path parent = entry->path().parent_path();
    baselines.insert(parent.filename());
    if (parent.filename() == baseline || entry.depth() == 0) chosen.insert(parent);
  }
  if (baselines.empty()) throw UsageError("there is no sample.json below it");
  if (chosen.empty()) {
    throw UsageError(fmt::format("it has no baseline '{}'; FOLDER@NAME takes one of: {}", baseline,
                                 fmt::join(baselines, ", ")));
  }
  BenchmarkFile file = {.harness = Harness::criterion};
  std::set<std::string> names;
  for (const fs::path& path : chosen) {
    const std::string& name = file.benchmarks.emplace_back(result_in(path)).name;
    if (!names.insert(name).second)
      throw UsageError(fmt::format("it has '{}' twice; name the folder of one run", name));
  }
  return file;
}

bool is_criterion_file(const nlohmann::json& json) {
  return !json.contains("benchmarks") &&
         (json.contains("iters") || json.contains("median_abs_dev"));
}

BenchmarkFile read_criterion_file(const std::string& path, const nlohmann::json& json) {
  const fs::path baseline = fs::path(path).parent_path();
  BenchmarkResult result = {benchmark_name_in(baseline)};
  if (json.contains("iters")) {
    result.elapsed = times_in_sample(json);
  } else if (fs::path(path).filename() == "estimates.json" &&
             fs::exists(baseline / "sample.json")) {
    result = result_in(baseline);
  } else {
    // Estimates do not say of how many samples they are, so their median counts as one.
    add_repetition(result.elapsed, json.at("median").at("point_estimate").get<double>(), 1e-9);
  }
  return {.benchmarks = {std::move(result)}, .harness = Harness::criterion};
}

}  // namespace lzcheck::tracker
