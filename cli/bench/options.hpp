#pragma once

#include "bench/tracker/benchmark_file.hpp"
#include "cli/command.hpp"

// Options that the subcommands of `bench` share.
namespace lzcheck::cli {

/// `--threshold PERCENT`, as a fraction.
void add_threshold_option(Command& command, std::optional<double>& threshold,
                          const std::string& help);

/// `--clock elapsed|cpu`.
void add_clock_option(Command& command, tracker::TimeClock& clock, const std::string& help);

/// `--size-counter NAME`, any number of times.
void add_size_counter_option(Command& command, std::vector<std::string>& names);

/// The usual size counters and `names`. Throws UsageError for a name that `files` lack.
std::vector<std::string> size_counters(const std::vector<std::string>& names,
                                       const std::vector<tracker::BenchmarkFile>& files);

}  // namespace lzcheck::cli
