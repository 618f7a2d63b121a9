#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <numbers>
#include <utility>

#include "bench/tracker/ab.hpp"
#include "bench/tracker/comparison.hpp"
#include "bench/tracker/median_sequence.hpp"
#include "bench/tracker/steps.hpp"
#include "conformance/data/samples.hpp"

// No clock is read here: seeded models of machines stand in for real ones.
namespace lzcheck::tracker {
namespace {

class Noise {
 public:
  explicit Noise(std::uint64_t seed) : random_(seed) {}

  double uniform() { return (static_cast<double>(random_.next() >> 11) + 0.5) / 0x1p53; }

  double normal() {
    const double radius = std::sqrt(-2 * std::log(uniform()));
    return radius * std::cos(2 * std::numbers::pi * uniform());
  }

  /// A factor with some jitter, and now and then a spike of up to threefold.
  double factor(double jitter, double spike_chance) {
    const double spike = uniform() < spike_chance ? 1 + 2 * uniform() : 1;
    return spike * std::exp(jitter * normal());
  }

  std::vector<double> times(std::size_t count, double level, double jitter, double spike_chance) {
    std::vector<double> times(count);
    for (double& time : times) time = level * factor(jitter, spike_chance);
    return times;
  }

 private:
  conformance::Random random_;
};

TEST(MedianSequence, NeverMissesMoreOftenThanPromisedHoweverLongOneLooks) {
  // The exact chance, by following every sequence of signs that has not yet been refuted.
  MedianSequence sequence(0.05);
  std::vector<double> alive = {1};
  double missed = 0;
  for (int count = 1; count <= 2000; ++count) {
    sequence.add(count);
    const auto interval = sequence.ratio().interval;
    const double rank = interval ? interval->low : 0;
    ASSERT_TRUE(!interval || interval->high == count + 1 - rank);
    alive.push_back(0);
    for (std::size_t below = alive.size(); below-- > 0;) {
      alive[below] = (alive[below] + (below > 0 ? alive[below - 1] : 0)) / 2;
      const auto few = static_cast<double>(std::min(below, alive.size() - 1 - below));
      if (few < rank) missed += std::exchange(alive[below], 0);
    }
  }
  EXPECT_LE(missed, 0.05);
  EXPECT_GE(missed, 0.025) << "the intervals are needlessly wide";
}

TEST(MedianSequence, HasItsFirstIntervalWhenItSays) {
  MedianSequence sequence(0.025);
  ASSERT_EQ(sequence.least_count(), 8U);
  for (int count = 1; count <= 8; ++count) {
    sequence.add(count);
    EXPECT_EQ(sequence.ratio().interval.has_value(), count == 8);
  }
}

/// A machine whose speed drifts. Its neighbours come and go, and lengthen elapsed time only.
class Machine {
 public:
  Machine(std::uint64_t seed, double queueing) : noise_(seed), queueing_(queueing) {}

  Cost run(double computing, double waiting = 0) {
    drift_ = 0.95 * drift_ + 0.02 * noise_.normal();
    if (noise_.uniform() < 0.05) load_ = 1 + 3 * queueing_ * noise_.uniform();
    const double cpu = computing * std::exp(drift_) * noise_.factor(0.025, 0.02);
    return {waiting + cpu * load_ * (1 + 0.2 * queueing_ * std::abs(noise_.normal())), cpu};
  }

 private:
  Noise noise_;
  double queueing_;
  double drift_ = 0;
  double load_ = 1;
};

using Model = std::function<Cost(Machine&, bool is_candidate)>;

std::map<Verdict, int> verdicts_of(int experiments, double queueing, const Model& model) {
  std::map<Verdict, int> verdicts;
  for (std::uint64_t seed = 0; seed < static_cast<std::uint64_t>(experiments); ++seed) {
    Machine machine(~seed, queueing);
    const AbResult result = run_ab({.seed = seed}, [&](Contender contender) {
      return model(machine, contender == Contender::candidate);
    });
    EXPECT_LT(result.seconds, 32);
    ++verdicts[result.verdict];
  }
  return verdicts;
}

Model computing(double ratio) {
  return [ratio](Machine& machine, bool candidate) {
    return machine.run(candidate ? 0.05 * ratio : 0.05);
  };
}

TEST(Ab, CallsTenPercentOnABusyMachine) {
  EXPECT_GE(verdicts_of(300, 1, computing(1.1))[Verdict::slower], 297);
  EXPECT_GE(verdicts_of(300, 1, computing(1 / 1.1))[Verdict::faster], 297);
}

TEST(Ab, CallsAnIdenticalPairTheSame) {
  auto verdicts = verdicts_of(300, 1, computing(1));
  EXPECT_LE(verdicts[Verdict::slower] + verdicts[Verdict::faster], 3);
  EXPECT_GE(verdicts[Verdict::same], 240);
}

TEST(Ab, KeepsItsErrorRateOnTheThresholdItself) {
  auto verdicts = verdicts_of(1000, 1, computing(1.03));
  EXPECT_LE(verdicts[Verdict::slower], 25);
  EXPECT_LE(verdicts[Verdict::same], 25);
}

TEST(Ab, IsNotFooledByADisturbanceOfEveryOtherRun) {
  int runs = 0;
  auto verdicts = verdicts_of(
      200, 0, [&](Machine& machine, bool) { return machine.run(++runs % 2 == 0 ? 0.2 : 0.1); });
  EXPECT_LE(verdicts[Verdict::slower] + verdicts[Verdict::faster], 10);
}

TEST(Ab, SeesAddedWaiting) {
  auto verdicts = verdicts_of(100, 0.3, [](Machine& machine, bool candidate) {
    return machine.run(0.05, candidate ? 0.01 : 0);
  });
  EXPECT_EQ(verdicts[Verdict::slower], 100);
}

TEST(Ab, DoesNotCallLessCpuTimeInMoreElapsedTimeFaster) {
  Noise queue(8);
  auto verdicts = verdicts_of(200, 0, [&](Machine& machine, bool candidate) {
    Cost cost = machine.run(candidate ? 0.03 : 0.05, candidate ? 0.025 : 0);
    cost.elapsed *= queue.factor(0.25, 0);
    return cost;
  });
  EXPECT_LE(verdicts[Verdict::faster] + verdicts[Verdict::same], 5);
}

TEST(Ab, CallsMoreCpuTimeInLessElapsedTimeFaster) {
  auto verdicts = verdicts_of(100, 1, [](Machine& machine, bool candidate) {
    Cost cost = machine.run(candidate ? 0.06 : 0.05);
    if (candidate) cost.elapsed /= 2;
    return cost;
  });
  EXPECT_EQ(verdicts[Verdict::faster], 100);
}

TEST(Ab, IgnoresTheCpuTimeOfACommandThatWaits) {
  Noise network(1);
  auto verdicts = verdicts_of(100, 0, [&](Machine& machine, bool candidate) {
    return machine.run(candidate ? 0.002 : 0.001, 0.2 * network.factor(0.2, 0));
  });
  EXPECT_LE(verdicts[Verdict::slower], 1);
}

TEST(Ab, GivesNoVerdictOnTooFewPairs) {
  const AbResult result = run_ab({}, [](Contender contender) {
    return contender == Contender::base ? Cost{4, 4} : Cost{2, 2};
  });
  EXPECT_EQ(result.verdict, Verdict::inconclusive);
  EXPECT_EQ(result.pairs, 4U);
  EXPECT_EQ(run_ab({}, [](Contender) { return Cost{20, 20}; }).seconds, 40);
}

TEST(Ab, CallsASlowdownSoBadThatFewPairsFitTheBudget) {
  const AbResult result = run_ab({}, [](Contender contender) {
    return contender == Contender::base ? Cost{0.05, 0.05} : Cost{5, 5};
  });
  EXPECT_EQ(result.verdict, Verdict::slower);
  EXPECT_EQ(result.pairs, result.least_pairs);
}

TEST(Ab, TrustsTwoCountsOnlyIfTheyRepeat) {
  for (const double jitter : {0.0, 0.01}) {
    Noise noise(2);
    const AbResult result = run_ab({{Metric::instructions}, 0.01, 600}, [&](Contender contender) {
      return Cost{1, 1, (contender == Contender::base ? 1e8 : 1.02e8) * noise.factor(jitter, 0)};
    });
    EXPECT_EQ(result.verdict, Verdict::slower);
    EXPECT_EQ(result.repeatable, jitter == 0);
    EXPECT_EQ(result.pairs == 2, jitter == 0);
  }
}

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

TEST(Steps, AreSeldomSeenInNoiseAndSpikes) {
  Noise noise(5);
  for (const std::size_t runs : {6U, 10U, 30U, 300U}) {
    int alarms = 0;
    for (int series = 0; series < 400; ++series) {
      alarms += !steps_in_times(noise.times(runs, 1, 0.05, 0.05), 0.05, 1).empty();
    }
    EXPECT_LE(alarms, 8) << runs;
  }
}

TEST(Steps, AreFoundAtTheirCommit) {
  Noise noise(6);
  int exact = 0;
  int near = 0;
  for (int series = 0; series < 400; ++series) {
    std::vector<double> times = noise.times(60, 1, 0.02, 0.05);
    for (std::size_t i = 20; i < 45; ++i) times[i] *= 1.15;
    const std::vector<Step> steps = steps_in_times(times, 0.05, 50);
    if (steps.size() != 2) continue;
    exact += steps[0].index == 20 && steps[1].index == 45;
    near += std::abs(static_cast<int>(steps[0].index) - 20) <= 2 &&
            std::abs(static_cast<int>(steps[1].index) - 45) <= 2;
  }
  EXPECT_GE(exact, 340);
  EXPECT_GE(near, 392);
}

TEST(Steps, TakeThreeRunsAtTheEndAndPassTheThreshold) {
  EXPECT_TRUE(steps_in_times({1, 1, 1, 1, 1, 2, 2}, 0.05, 1).empty());
  EXPECT_TRUE(steps_in_times({1, 1, 1, 1, 1.04, 1.04, 1.04, 1.04}, 0.05, 1).empty());
  const std::vector<Step> steps = steps_in_times({1, 1, 1, 1, 1, 2, 2, 2}, 0.05, 1);
  ASSERT_EQ(steps.size(), 1U);
  EXPECT_EQ(steps[0].index, 5U);
  EXPECT_EQ(steps[0].after / steps[0].before, 2);
}

}  // namespace
}  // namespace lzcheck::tracker
