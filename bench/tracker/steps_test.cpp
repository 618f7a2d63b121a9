#include "bench/tracker/steps.hpp"

#include <gtest/gtest.h>

#include "bench/tracker/testing/noise.hpp"

namespace lzcheck::tracker {
namespace {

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
