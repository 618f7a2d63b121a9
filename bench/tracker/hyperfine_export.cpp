#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "bench/tracker/harnesses.hpp"
#include "lzcheck/error.hpp"

namespace lzcheck::tracker {

bool is_hyperfine_export(const nlohmann::json& json) {
  if (json.contains("benchmarks") || !json.contains("results")) return false;
  const nlohmann::json& results = json["results"];
  return results.is_array() && !results.empty() && results[0].contains("command");
}

BenchmarkFile read_hyperfine_export(const nlohmann::json& json) {
  BenchmarkFile file = {.harness = Harness::hyperfine};
  std::map<std::string, int> uses;
  for (const nlohmann::json& row : json.at("results")) {
    BenchmarkResult result = {row.at("command").get<std::string>()};
    if (const int use = ++uses[result.name]; use > 1) result.name += fmt::format(" #{}", use);
    for (const double seconds : row.at("times").get<std::vector<double>>())
      add_repetition(result.elapsed, seconds, 1);
    // Under --ignore-failure, a command that stops early would pass for a fast one.
    for (const nlohmann::json& code : row.value("exit_codes", nlohmann::json::array())) {
      if (!code.is_null() && !code.is_number())
        throw UsageError(fmt::format("its exit code {:.40} is not a number", code.dump()));
      if (code != 0) result.error = code.is_null() ? "it was killed" : "exit code " + code.dump();
    }
    file.benchmarks.push_back(std::move(result));
  }
  return file;
}

}  // namespace lzcheck::tracker
