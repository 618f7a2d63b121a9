#include "bench/tracker/ab.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <map>
#include <utility>

#include "bench/tracker/median_sequence.hpp"
#include "bench/tracker/testing/noise.hpp"

namespace lzcheck::tracker {
namespace {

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
  ASSERT_EQ(sequence.min_count(), 8U);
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
  EXPECT_EQ(result.pairs, result.min_pairs);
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

}  // namespace
}  // namespace lzcheck::tracker
