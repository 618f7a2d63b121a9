#include "bench/suite/plan.hpp"

#include <set>

#include "bench/subject/subject_benchmarks.hpp"
#include "bench/suite/benchmark_name.hpp"
#include "bench/suite/catalog.hpp"
#include "lzcheck/error.hpp"

namespace lzcheck::bench {
namespace {

void add_benchmarks(std::vector<Benchmark>& all, const DataSet& data) {
  for (Benchmark& benchmark : all_benchmarks(data)) all.push_back(std::move(benchmark));
}

Plan plan_benchmarks(const Selection& selection) {
  const bool by_default = selection.data.empty() && selection.files.empty();
  std::vector<DataSet> data_sets;
  for (const auto& name : by_default ? default_data_names(selection.corpora) : selection.data) {
    data_sets.push_back(named_data(name, selection.corpora));
  }
  for (const DataSet& data : user_data(selection.files)) data_sets.push_back(data);
  std::vector<Benchmark> all;
  for (const DataSet& data : data_sets) add_benchmarks(all, data);
  add_subject_benchmarks(all, data_sets, selection.subject);

  std::vector<std::string> names;
  for (const Benchmark& benchmark : all) {
    if (!selection.subject.includes(benchmark.name)) continue;
    if (!passes(selection.filters, benchmark.name)) continue;
    names.push_back(benchmark.name);
    if (selection.peers) names.insert(names.end(), benchmark.peers.begin(), benchmark.peers.end());
  }
  return {benchmarks_named(all, names)};
}

Plan plan_targets(const Selection& selection) {
  if (!selection.data.empty() || !selection.files.empty() || !selection.peers ||
      selection.subject.codec != nullptr) {
    throw UsageError("the targets choose their own data and peers; narrow them with --filter");
  }
  Plan plan;
  std::vector<std::string> names;
  for (const Target& target : speed_targets()) {
    if (!passes(selection.filters, target.benchmark)) continue;
    plan.targets.push_back(target);
    for (std::string& name : benchmarks_of(target)) names.push_back(std::move(name));
  }
  std::set<std::string> seen;
  std::vector<Benchmark> all;
  for (const std::string& name : names) {
    const std::string data = BenchmarkName(name).data;
    if (!seen.insert(data).second || (needs_corpora(data) && !selection.corpora)) continue;
    add_benchmarks(all, named_data(data, selection.corpora));
  }
  plan.benchmarks = benchmarks_named(all, names);
  return plan;
}

}  // namespace

Plan make_plan(const Selection& selection) {
  selection.subject.check();
  Plan plan = selection.targets ? plan_targets(selection) : plan_benchmarks(selection);
  if (plan.benchmarks.empty()) {
    throw UsageError(std::string("no benchmark passes the filter; --list shows their names") +
                     (selection.corpora ? "" : ", and those on a corpus need --corpora DIR"));
  }
  return plan;
}

}  // namespace lzcheck::bench
