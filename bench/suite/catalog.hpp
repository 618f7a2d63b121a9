#pragma once

#include <string>
#include <vector>

#include "bench/suite/job.hpp"

namespace lzcheck::bench {

/// Every benchmark on `data`: each codec of the registry, each kernel, and the peers that are
/// installed. A benchmark does no work until it is prepared.
std::vector<Benchmark> all_benchmarks(const DataSet& data);

/// Those of `all` that have one of `names`, in the order of `all`, and each once.
std::vector<Benchmark> benchmarks_named(const std::vector<Benchmark>& all,
                                        const std::vector<std::string>& names);

/// Whether one of the shell patterns `filters`, if there are any, matches a part of `name`.
bool passes(const std::vector<std::string>& filters, const std::string& name);

}  // namespace lzcheck::bench
