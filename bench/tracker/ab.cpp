#include "bench/tracker/ab.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "bench/tracker/median_sequence.hpp"
#include "support/samples/samples.hpp"

namespace lzcheck::tracker {
namespace {

constexpr std::size_t max_pairs = 100'000;

/// CPU time says little of a command that mostly waits. Queueing for a busy machine seldom makes
/// even the quickest run longer than this multiple of its CPU time.
constexpr double max_elapsed_per_cpu = 8;

/// Instruction counts within this ratio from run to run are treated as exact.
constexpr double repeatable_spread = 1.0005;

class Experiment {
 public:
  Experiment(const AbRules& rules, const std::function<Cost(Contender)>& run)
      : rules_(rules), run_(run), random_(rules.seed) {
    for (const Metric metric : rules.metrics) {
      result_.readings.push_back({metric});
      sequences_.emplace_back(error_rate / static_cast<double>(rules.metrics.size()));
    }
    result_.min_pairs = sequences_.front().min_count();
  }

  AbResult run() && {
    const bool counting = rules_.metrics.front() == Metric::instructions;
    Pair pair = run_pair();
    // The first pair only warms the caches, if the budget allows that.
    if (!counting && has_time_for_a_pair()) pair = run_pair();
    for (;; pair = run_pair()) {
      record(pair);
      const bool repeats = counting && result_.pairs == 2 && take_range_if_repeatable();
      const bool last = repeats || !(has_time_for_a_pair() || is_slower_in_every_pair());
      result_.verdict = verdict_of(result_.readings.front().ratio, rules_.threshold);
      if (result_.verdict == Verdict::inconclusive && result_.readings.size() == 2) {
        let_cpu_time_decide(last);
      }
      if (last || result_.verdict != Verdict::inconclusive) return std::move(result_);
    }
  }

 private:
  struct Pair {
    Cost base;
    Cost candidate;
  };

  /// A random order makes the two equally likely to meet any disturbance, even a periodic one.
  Pair run_pair() {
    Pair pair;
    const bool base_first = random_.below(2) == 0;
    if (base_first) pair.base = run_(Contender::base);
    pair.candidate = run_(Contender::candidate);
    if (!base_first) pair.base = run_(Contender::base);
    result_.seconds += pair.base.elapsed + pair.candidate.elapsed;
    ++pairs_run_;
    return pair;
  }

  bool has_time_for_a_pair() const {
    const double mean_pair = result_.seconds / static_cast<double>(pairs_run_);
    return result_.seconds + mean_pair <= rules_.seconds && result_.pairs < max_pairs;
  }

  /// The worse a slowdown, the fewer pairs fit the budget, so the worst would never get a verdict.
  /// Such a run goes on, at the latest to its first interval.
  bool is_slower_in_every_pair() const {
    const AbMeasurement& reading = result_.readings.front();
    return std::ranges::equal(reading.base, reading.candidate, [&](double base, double candidate) {
      return zone_of(candidate / base, rules_.threshold) == Verdict::slower;
    });
  }

  void record(const Pair& pair) {
    ++result_.pairs;
    for (std::size_t i = 0; i < sequences_.size(); ++i) {
      AbMeasurement& reading = result_.readings[i];
      reading.base.push_back(pair.base.of(reading.metric));
      reading.candidate.push_back(pair.candidate.of(reading.metric));
      sequences_[i].add(reading.candidate.back() / reading.base.back());
      reading.ratio = sequences_[i].ratio();
    }
    for (const Cost& cost : {pair.base, pair.candidate}) {
      is_cpu_bound_ = is_cpu_bound_ || cost.elapsed <= max_elapsed_per_cpu * cost.cpu;
    }
  }

  bool take_range_if_repeatable() {
    AbMeasurement& counts = result_.readings.front();
    const auto base = std::ranges::minmax(counts.base);
    const auto candidate = std::ranges::minmax(counts.candidate);
    result_.repeatable =
        std::max(base.max / base.min, candidate.max / candidate.min) < repeatable_spread;
    if (result_.repeatable) {
      counts.ratio.interval = {candidate.min / base.max, candidate.max / base.min};
    }
    return result_.repeatable;
  }

  /// Elapsed time is what a user waits for, but on a busy machine CPU time is far steadier. It may
  /// decide where the estimate of elapsed time agrees. It is blind to added waiting, so it lets
  /// a candidate pass only when elapsed time has had the whole budget.
  void let_cpu_time_decide(bool last) {
    const Verdict verdict = verdict_of(result_.readings[1].ratio, rules_.threshold);
    const bool agreed = verdict == zone_of(result_.readings[0].ratio.estimate, rules_.threshold);
    if (!is_cpu_bound_ || !agreed || (verdict != Verdict::slower && !last)) return;
    result_.verdict = verdict;
    std::swap(result_.readings[0], result_.readings[1]);
  }

  const AbRules& rules_;
  const std::function<Cost(Contender)>& run_;
  Random random_;
  std::vector<MedianSequence> sequences_;
  AbResult result_;
  std::size_t pairs_run_ = 0;
  bool is_cpu_bound_ = false;
};

}  // namespace

std::string_view name_of(Metric metric) {
  constexpr std::array<std::string_view, 3> names = {"elapsed", "cpu", "instructions"};
  return names.at(static_cast<std::size_t>(metric));
}

double Cost::of(Metric metric) const {
  return metric == Metric::elapsed ? elapsed : metric == Metric::cpu ? cpu : instructions;
}

AbResult run_ab(const AbRules& rules, const std::function<Cost(Contender)>& run) {
  return Experiment(rules, run).run();
}

}  // namespace lzcheck::tracker
