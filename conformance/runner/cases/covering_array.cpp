#include "conformance/runner/cases/covering_array.hpp"

#include <algorithm>
#include <cstdint>
#include <functional>
#include <numeric>

#include "support/samples/samples.hpp"

// A greedy construction, one row at a time. Each row starts from a combination that is still
// missing, and gives each other factor the value that completes the most missing combinations.
namespace lzcheck::conformance {
namespace {

using Indices = std::vector<std::size_t>;

constexpr std::size_t unset = SIZE_MAX;

class ArrayBuilder {
 public:
  ArrayBuilder(const Indices& sizes, std::size_t strength) : sizes_(sizes), sets_of_(sizes.size()) {
    // The largest sets need the most rows, so they lead, and the others are covered on the way.
    Indices by_size(sizes.size());
    std::iota(by_size.begin(), by_size.end(), 0);
    std::ranges::stable_sort(by_size, std::greater(), [&](std::size_t i) { return sizes[i]; });
    add_sets(by_size, 0, std::min(strength, sizes.size()), {});
  }

  std::vector<Indices> rows() {
    std::vector<Indices> rows;
    for (const FactorSet& set : sets_) {
      for (std::size_t code = 0; code < set.is_covered.size(); ++code) {
        if (!set.is_covered[code]) rows.push_back(row_with(set, code));
      }
    }
    return rows;
  }

 private:
  struct FactorSet {
    Indices factors;
    std::vector<bool> is_covered;  ///< By code_of().
  };

  void add_sets(const Indices& factors, std::size_t first, std::size_t count,
                const Indices& chosen) {
    if (chosen.size() < count) {
      for (std::size_t i = first; i < factors.size(); ++i) {
        Indices more = chosen;
        more.push_back(factors[i]);
        add_sets(factors, i + 1, count, more);
      }
      return;
    }
    std::size_t combinations = 1;
    for (const std::size_t factor : chosen) {
      combinations *= sizes_[factor];
      sets_of_[factor].push_back(sets_.size());
    }
    sets_.push_back({chosen, std::vector<bool>(combinations)});
  }

  /// The row's values for the set, as one number; `unset` if it still lacks one.
  std::size_t code_of(const FactorSet& set, const Indices& row) const {
    std::size_t code = 0;
    for (const std::size_t factor : set.factors) {
      if (row[factor] == unset) return unset;
      code = code * sizes_[factor] + row[factor];
    }
    return code;
  }

  Indices row_with(const FactorSet& set, std::size_t code) {
    Indices row(sizes_.size(), unset);
    for (auto factor = set.factors.rbegin(); factor != set.factors.rend(); ++factor) {
      row[*factor] = code % sizes_[*factor];
      code /= sizes_[*factor];
    }
    for (std::size_t factor = 0; factor < row.size(); ++factor) {
      if (row[factor] == unset) choose(factor, row);
    }
    for (FactorSet& each : sets_) each.is_covered[code_of(each, row)] = true;
    return row;
  }

  /// Ties go to a random value, which spreads the combinations of more factors too.
  void choose(std::size_t factor, Indices& row) {
    const std::size_t start = random_.below(sizes_[factor]);
    std::size_t best = start;
    std::size_t best_gain = 0;
    for (std::size_t step = 0; step < sizes_[factor]; ++step) {
      row[factor] = (start + step) % sizes_[factor];
      std::size_t gain = 0;
      for (const std::size_t index : sets_of_[factor]) {
        const std::size_t code = code_of(sets_[index], row);
        if (code != unset && !sets_[index].is_covered[code]) ++gain;
      }
      if (gain > best_gain) best = row[factor];
      best_gain = std::max(best_gain, gain);
    }
    row[factor] = best;
  }

  const Indices& sizes_;
  std::vector<FactorSet> sets_;
  std::vector<Indices> sets_of_;  ///< For each factor, the sets that it is in.
  Random random_{1};
};

}  // namespace

std::vector<Indices> covering_array(const Indices& sizes, std::size_t strength) {
  return ArrayBuilder(sizes, strength).rows();
}

}  // namespace lzcheck::conformance
