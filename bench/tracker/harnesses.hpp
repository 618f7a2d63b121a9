#pragma once

#include <nlohmann/json_fwd.hpp>
#include <string>
#include <string_view>

#include "bench/tracker/benchmark_file.hpp"

// A reader for each harness. They throw UsageError, or nlohmann's exceptions for JSON of another
// shape. Only Google Benchmark gives the CPU time of each repetition.
namespace lzcheck::tracker {

/// A loop that was optimized away takes less, and has no ratio to anything.
inline constexpr double least_seconds = 1e-18;

BenchmarkFile read_google_benchmark(const nlohmann::json& json);

/// What `go test -bench` prints, also under `-json`.
bool is_go_output(std::string_view text);
BenchmarkFile read_go_output(std::string_view text);

/// What `hyperfine --export-json` writes.
bool is_hyperfine_export(const nlohmann::json& json);
BenchmarkFile read_hyperfine_export(const nlohmann::json& json);

/// The benchmarks below a folder like `target/criterion`, as the baseline of this name has them.
BenchmarkFile read_criterion_folder(const std::string& folder, const std::string& baseline);

/// One benchmark's `sample.json` or `estimates.json`, which has been read from `path`.
bool is_criterion_file(const nlohmann::json& json);
BenchmarkFile read_criterion_file(const std::string& path, const nlohmann::json& json);

/// Adds `value` times `unit` seconds, unless that is too short. Throws UsageError if it is no time.
void add_repetition(Times& times, double value, double unit);

}  // namespace lzcheck::tracker
