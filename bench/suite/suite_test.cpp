#include <gtest/gtest.h>

#include <algorithm>

#include "bench/suite/benchmark_name.hpp"
#include "bench/suite/catalog.hpp"
#include "bench/suite/machine.hpp"
#include "bench/suite/peer_programs.hpp"
#include "bench/suite/tables.hpp"
#include "conformance/registry/registry.hpp"
#include "lzcheck/error.hpp"
#include "support/samples/samples.hpp"

namespace lzcheck::bench {
namespace {

const Files plain = {prose(3000), prose(500, 1)};

void copy(ByteView input, Sink& output) { output.write(input); }

bool has(const std::vector<Benchmark>& benchmarks, const std::string& name) {
  return std::ranges::count(benchmarks, name, &Benchmark::name) == 1;
}

TEST(Catalog, HasEveryCodecAndEachBenchmarkPassesItsCheck) {
  const auto all = all_benchmarks({"small", LazyFiles([] { return Files{plain[0]}; }), true});
  for (const conformance::Codec& codec : conformance::all_codecs()) {
    EXPECT_TRUE(has(all, "decode/" + codec.name + "/lzcheck/small")) << codec.name;
  }
  for (const Benchmark& benchmark : all) {
    EXPECT_TRUE(has(all, benchmark.name)) << benchmark.name;
    EXPECT_EQ(benchmark.prepare().facts.plain_bytes, 3000U) << benchmark.name;
  }
}

TEST(Catalog, HasBothSidesOfEachTargetOfARegisteredCodec) {
  std::map<std::string, std::vector<Benchmark>> by_data;
  const auto exists = [&](const std::string& name) {
    const std::string data = BenchmarkName(name).data;
    if (!by_data.contains(data)) by_data[data] = all_benchmarks(named_data(data, "unread folder"));
    return has(by_data[data], name);
  };
  for (const Target& target : speed_targets()) {
    const BenchmarkName name(target.benchmark);
    const std::string codec = name.format.substr(0, name.format.find(':'));
    const auto& codecs = conformance::all_codecs();
    if (name.task != "checksum" &&
        std::ranges::count(codecs, codec, &conformance::Codec::name) == 0)
      continue;
    for (const std::string& side : benchmarks_of(target)) EXPECT_TRUE(exists(side)) << side;
  }
}

TEST(Job, RefusesToTimeAWrongResult) {
  EXPECT_EQ(decoding_job(copy, plain, plain).facts.compressed_bytes, 3500U);
  Files other = plain;
  other.back().back() ^= 1;
  EXPECT_THROW(decoding_job(copy, other, plain), WrongResult);
  EXPECT_THROW(encoding_job(copy, plain, [](ByteView, ByteView) { return false; }), WrongResult);
  const auto refuse = [](ByteView, Sink&) { throw DataError(ErrorKind::truncated, 0, "cut"); };
  EXPECT_THROW(decoding_job(refuse, plain, plain), WrongResult);
}

TEST(Job, RefusesAProgramThatFailsOrLosesData) {
  EXPECT_EQ(program_encoding_job({"cat"}, {"cat"}, plain).facts.compressed_bytes, 3500U);
  EXPECT_THROW(program_encoding_job({"false"}, {"cat"}, plain), WrongResult);
  EXPECT_THROW(program_decoding_job({"cat"}, {"true"}, plain), WrongResult);
}

TEST(PeakMemory, CountsWhatIsFreedAgainAndForgetsEarlierPeaks) {
  const auto peak_of = [](std::size_t size) {
    return peak_memory_of([size] { EXPECT_EQ(Bytes(size, 1).back(), 1); });
  };
  const auto large = peak_of(40 * mebibyte);
  if (!large) GTEST_SKIP() << "this system does not reset the peak of resident memory";
  EXPECT_GT(*large, 36 * mebibyte);
  EXPECT_LT(*peak_of(1), 4 * mebibyte);
}

Benchmark taking(const std::string& name, double seconds, std::vector<std::string>& order) {
  return {name, [=, &order] {
            return Job{{.plain_bytes = 1000000, .compressed_bytes = 1234567, .seconds = seconds},
                       [=, &order](std::int64_t iterations) {
                         order.push_back(name);
                         return seconds * static_cast<double>(iterations);
                       }};
          }};
}

TEST(Measure, InterleavesRepetitionsAndReportsTheirTimes) {
  std::vector<std::string> order;
  std::vector<Benchmark> benchmarks = {taking("t/f/ours/a|b", 0.0025, order),
                                       taking("t/f/peer/a|b", 0.01, order),
                                       taking("t/f/slow/a|b", 100, order)};
  benchmarks[0].peers = {benchmarks[1].name};
  const Results results = measure(benchmarks, {.repetitions = 40}, [](const std::string&) {});
  EXPECT_DOUBLE_EQ(results.measurements[0].best_speed(), 4e8);
  EXPECT_EQ(results.measurements[1].seconds.size(), 40U);
  EXPECT_EQ(results.measurements[2].seconds.size(), 3U);
  EXPECT_GT(std::unique(order.begin(), order.end()) - order.begin(), 3);
  for (const char* const text : {"t/f/ours/a\\|b", " 400.00 ", "1,234,567", "4.00 x peer"}) {
    EXPECT_NE(results_table(results).find(text), std::string::npos) << text;
  }
}

TEST(Measure, SpendsAQuickBudgetOnTheCloseTargets) {
  std::vector<std::string> order;
  const std::vector<Benchmark> benchmarks = {
      taking("close", 0.05, order),       taking("peer", 0.06, order),
      taking("clear", 0.025, order),      taking("slow", 10, order),
      taking("slow and close", 1, order), taking("slow peer", 1.1, order)};
  const std::vector<Target> targets = {{"close", "peer", 1},
                                       {"clear", "peer", 1},
                                       {"close", "slow", 1},
                                       {"slow and close", "slow peer", 1}};
  const Results results = measure(benchmarks, quick_budget(targets), [](const std::string&) {});
  const auto expect = [&](const std::string& name, std::size_t repetitions, int runs) {
    EXPECT_EQ(results.find(name)->seconds.size(), repetitions) << name;
    EXPECT_EQ(std::ranges::count(order, name), runs) << name;
  };
  expect("close", 9, 9);
  expect("peer", 9, 9);
  expect("clear", 2, 2);
  expect("slow", 1, 0);
  expect("slow and close", 2, 1);
  EXPECT_DOUBLE_EQ(results.find("slow")->seconds[0], 10);
}

TEST(Targets, OfAFamilyShareARowUnlessTheyAreNotMet) {
  Results results = {{{"t/f/peer/d", {}, {.plain_bytes = 1}, {1}}}};
  std::vector<Target> targets;
  for (const std::uint64_t speed : {5U, 3U, 1U, 4U}) {
    const std::string name = "t/f/ours/" + std::to_string(speed);
    results.measurements.push_back({name, {}, {.plain_bytes = speed}, {1}});
    targets.push_back({name, "t/f/peer/d", 2, {}, "family"});
  }
  const std::string table = targets_table(targets, results);
  EXPECT_EQ(std::ranges::count(table, '\n'), 4) << table;
  for (const char* const text : {"ours/3 (least of 3)", "ours/1 ", "missed"}) {
    EXPECT_NE(table.find(text), std::string::npos) << table;
  }
}

TEST(Targets, TakeTheFasterBaselineAndTheGeometricMean) {
  Results results;
  for (const auto& [name, speed] : std::map<std::string, std::uint64_t>{{"t/f/ours/1", 16},
                                                                        {"t/f/a/1", 2},
                                                                        {"t/f/b/1", 1},
                                                                        {"t/f/ours/2", 2},
                                                                        {"t/f/a/2", 1},
                                                                        {"t/f/b/2", 4}}) {
    results.measurements.push_back({name, {}, {.plain_bytes = speed}, {1}});
  }
  const auto on = [](const std::string& data, double goal) {
    return Target{"t/f/ours/" + data, "t/f/a/" + data, goal, {}, "", "t/f/b/" + data};
  };
  Target mean = on("*", 2.5);
  mean.parts = {on("1", 1), on("2", 1)};
  EXPECT_DOUBLE_EQ(ratio_of(mean.parts[0], results).value().best, 8);
  EXPECT_DOUBLE_EQ(ratio_of(mean.parts[1], results).value().median, 0.5);
  EXPECT_DOUBLE_EQ(ratio_of(mean, results).value().best, 2);
  EXPECT_EQ(benchmarks_of(mean).size(), 6U);
  const std::string table = targets_table({mean}, results);
  for (const char* const text : {"t/f/ours/* (mean of 2)", "faster of a, b", "2.00", "missed"}) {
    EXPECT_NE(table.find(text), std::string::npos) << table;
  }
  results.measurements.erase(results.measurements.begin() + 2);
  EXPECT_EQ(judge(mean, results), Verdict::not_measured);
}

TEST(Targets, AreJudgedByBothTheBestAndTheMedian) {
  const auto verdict = [](std::vector<double> seconds, const std::string& baseline = "peer") {
    const Results results = {{{"ours", {}, {.plain_bytes = 1}, std::move(seconds)},
                              {"peer", {}, {.plain_bytes = 10}, {60, 60, 90}}}};
    return judge({"ours", baseline, 3, 1.5}, results);
  };
  EXPECT_EQ(verdict({1, 1.9, 50}), Verdict::met);
  EXPECT_EQ(verdict({1, 3, 3}), Verdict::unsure);
  EXPECT_EQ(verdict({2.1, 3, 3}), Verdict::missed);
  EXPECT_EQ(verdict({5, 5, 5}), Verdict::below_floor);
  EXPECT_EQ(verdict({1, 1, 1}, "absent"), Verdict::not_measured);
}

}  // namespace
}  // namespace lzcheck::bench
