#include "bench/tracker/comparison.hpp"

#include <gtest/gtest.h>

#include <algorithm>

#include "bench/tracker/testing/noise.hpp"

namespace lzcheck::tracker {
namespace {

/// Times whose ratios are 2^(i + j * olds), so that a ratio's logarithm tells its rank.
double critical_rank(int olds, int news, double alpha) {
  std::vector<double> old_times;
  std::vector<double> new_times;
  for (int i = 0; i < olds; ++i) old_times.push_back(std::exp2(-i / 100.0));
  for (int j = 0; j < news; ++j) new_times.push_back(std::exp2(j * olds / 100.0));
  const auto interval = ratio_by_ranks(old_times, new_times, alpha).interval;
  return interval ? std::round(100 * std::log2(interval->low)) + 1 : 0;
}

TEST(Ranks, AgreeWithACountOfAllOrders) {
  for (const int olds : {3, 4, 6, 9}) {
    constexpr int news = 7;
    std::vector<int> order(static_cast<std::size_t>(olds), 0);
    order.insert(order.end(), news, 1);
    std::vector<int> values_of_u;
    do {
      int u = 0;
      int olds_seen = 0;
      for (const int is_new : order) is_new != 0 ? u += olds_seen : ++olds_seen;
      values_of_u.push_back(u);
    } while (std::ranges::next_permutation(order).found);
    std::ranges::sort(values_of_u);
    for (const double alpha : {0.051, 0.011, 0.0011}) {
      const auto tail =
          static_cast<std::size_t>(alpha / 2 * static_cast<double>(values_of_u.size()));
      EXPECT_EQ(critical_rank(olds, news, alpha), values_of_u[tail]) << olds << " " << alpha;
    }
  }
}

TEST(Ranks, ApproximateClosely) {
  // 50 by 50 is the last exact size; one more repetition adds about 25 to the mean of U.
  EXPECT_NEAR(critical_rank(50, 51, 0.05) - critical_rank(50, 50, 0.05), 21, 2);
}

TEST(Moments, GiveStudentsQuantiles) {
  for (const auto& [count, t] : {std::pair{2U, 12.706}, {3U, 4.303}, {6U, 2.571}, {11U, 2.228}}) {
    const Interval interval = interval_by_moments({count, 1, 0}, {count, 1, 0.01}, 0.05);
    EXPECT_NEAR(std::log(interval.high) / (0.01 / std::sqrt(count)), t, 0.001);
  }
}

BenchmarkFile simulated_file(Noise& noise, std::size_t repetitions, double level, double first) {
  BenchmarkFile file;
  for (int i = 0; i < 100; ++i) {
    file.benchmarks.push_back(
        {.name = std::to_string(i),
         .cpu = {noise.times(repetitions, i == 0 ? first : level, 0.03, 0.05)}});
  }
  return file;
}

TEST(Compare, KeepsItsErrorRateOverAHundredBenchmarks) {
  Noise noise(3);
  for (const std::size_t repetitions : {5U, 12U}) {
    int alarms = 0;
    for (int run = 0; run < 100; ++run) {
      const BenchmarkFile old_file = simulated_file(noise, repetitions, 1, 1);
      alarms += compare(old_file, simulated_file(noise, repetitions, 1.05, 1.05), {}).status() ==
                Comparison::Status::fail;
    }
    EXPECT_LE(alarms, 5) << repetitions;
  }
}

TEST(Compare, FindsOneSlowdownAmongAHundredDespiteSpikes) {
  Noise noise(4);
  int found = 0;
  for (int run = 0; run < 40; ++run) {
    const BenchmarkFile old_file = simulated_file(noise, 20, 1, 1);
    const Comparison comparison = compare(old_file, simulated_file(noise, 20, 1, 1.2), {});
    found += comparison.count(Verdict::slower) == 1 &&
             comparison.benchmarks[0].time->verdict == Verdict::slower;
  }
  EXPECT_GE(found, 36);
}

TEST(Compare, PutsACommonShiftDownToTheMachineOnlyAsFarAsItWanders) {
  Noise noise(7);
  const auto slower = [&](double jitter, double level) {
    BenchmarkFile old_file;
    BenchmarkFile new_file;
    for (int i = 0; i < 10; ++i) {
      const std::string name = std::to_string(i);
      old_file.benchmarks.push_back({.name = name, .cpu = {noise.times(200, 1, jitter, 0)}});
      new_file.benchmarks.push_back({.name = name, .cpu = {noise.times(200, level, jitter, 0)}});
    }
    return compare(old_file, new_file, {}).count(Verdict::slower);
  };
  EXPECT_EQ(slower(0.1, 1.12), 0U);
  EXPECT_EQ(slower(0.01, 1.12), 10U);
  EXPECT_EQ(slower(0.1, 1.4), 10U);
}

TEST(Compare, IsNotFooledBySpellsThatCoverAWholeBenchmark) {
  Noise noise(9);
  double log_speed = 0;
  const auto run = [&](double first) {
    BenchmarkFile file;
    for (int i = 0; i < 8; ++i) {
      std::vector<double> times = noise.times(10, i == 0 ? first : 1, 0.02, 0);
      for (double& time : times)
        time *= std::exp(log_speed = 0.8 * log_speed + 0.08 * noise.normal());
      file.benchmarks.push_back({.name = std::to_string(i), .cpu = {times}});
    }
    return file;
  };
  int alarms = 0;
  int found = 0;
  for (int i = 0; i < 100; ++i) {
    const BenchmarkFile old_file = run(1);
    alarms += compare(old_file, run(1), {}).count(Verdict::slower) > 0;
    found += compare(old_file, run(2), {}).count(Verdict::slower) > 0;
  }
  EXPECT_LE(alarms, 5);
  EXPECT_GE(found, 80);
}

}  // namespace
}  // namespace lzcheck::tracker
