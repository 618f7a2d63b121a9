#include "fuzz/engines/distill.hpp"

#include <bit>
#include <ctime>
#include <queue>
#include <unordered_set>

#include "fuzz/engines/counters.hpp"
#include "fuzz/targets/engine.hpp"

namespace lzcheck::fuzz {
namespace {

using Features = std::vector<std::uint32_t>;

struct Candidate {
  Bytes input;
  double cost;  ///< Its shares of the two budgets, added up.
  double seconds;
  Features edges = {};
  Features counted_edges = {};  ///< An edge with the magnitude of its count.
};

/// Greedy set cover: `take` is offered the candidates with the most new features for their cost,
/// and says whether it takes each. A candidate's worth only falls, so an outdated value in the
/// queue is an upper bound.
void cover(const std::vector<Candidate>& candidates, Features Candidate::*features,
           std::unordered_set<std::uint32_t> seen, const std::function<bool(std::size_t)>& take) {
  const auto worth = [&](std::size_t index) {
    const auto is_new = [&](std::uint32_t feature) { return !seen.contains(feature); };
    const auto fresh = std::ranges::count_if(candidates[index].*features, is_new);
    return static_cast<double>(fresh) / candidates[index].cost;
  };
  std::priority_queue<std::pair<double, std::size_t>> queue;
  for (std::size_t index = 0; index < candidates.size(); ++index)
    queue.emplace(worth(index), index);
  while (!queue.empty() && queue.top().first > 0) {
    const auto [bound, index] = queue.top();
    queue.pop();
    if (const double now = worth(index); now < bound) {
      queue.emplace(now, index);
    } else if (take(index)) {
      seen.insert((candidates[index].*features).begin(), (candidates[index].*features).end());
    }
  }
}

}  // namespace

std::vector<Bytes> distill(const Target& target, std::vector<Bytes> inputs, double seconds,
                           std::size_t bytes) {
  if (!has_counters()) throw UsageError("distill needs the build of the preset 'sanitizers'");
  std::vector<Candidate> candidates;
  for (Bytes& input : inputs) {
    take_counts();
    const std::clock_t start = std::clock();
    run_or_abort(target, input);
    const double spent = static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC;
    const double room = static_cast<double>(input.size() + 1) / static_cast<double>(bytes);
    Candidate candidate = {std::move(input), spent / seconds + room, spent};
    for (const auto [edge, count] : take_counts()) {
      candidate.edges.push_back(edge);
      candidate.counted_edges.push_back(8 * edge + static_cast<unsigned>(std::bit_width(count)) -
                                        1);
    }
    candidates.push_back(std::move(candidate));
  }

  std::vector<Bytes> kept;
  std::unordered_set<std::uint32_t> counted;
  double seconds_kept = 0;
  std::size_t bytes_kept = 0;
  const auto keep = [&](std::size_t index) {
    const Candidate& candidate = candidates[index];
    kept.push_back(candidate.input);
    counted.insert(candidate.counted_edges.begin(), candidate.counted_edges.end());
    seconds_kept += candidate.seconds;
    bytes_kept += candidate.input.size();
    return true;
  };
  cover(candidates, &Candidate::edges, {}, keep);
  cover(candidates, &Candidate::counted_edges, counted, [&](std::size_t index) {
    return seconds_kept + candidates[index].seconds < seconds &&
           bytes_kept + candidates[index].input.size() < bytes && keep(index);
  });
  std::ranges::sort(kept);
  return kept;
}

}  // namespace lzcheck::fuzz
