#pragma once

#include <algorithm>
#include <functional>
#include <type_traits>
#include <utility>
#include <vector>

namespace lzcheck::fuzz {

/// Edits the parts of a sample in place, and undoes each edit after which the finding is gone.
class Shrinker {
 public:
  /// `holds` tells whether the sample, as it stands, is no larger and still shows the finding.
  Shrinker(std::function<bool()> holds, std::function<bool()> is_spent)
      : holds_(std::move(holds)), is_spent_(std::move(is_spent)) {}

  bool is_spent() const { return is_spent_(); }
  bool holds() const { return !is_spent() && holds_(); }

  template <class Part>
  bool replace(Part& part, std::type_identity_t<Part> simpler) {
    std::swap(part, simpler);
    if (holds()) return true;
    std::swap(part, simpler);
    return false;
  }

  /// Bisects for the least number that keeps the finding, assuming that all greater ones do.
  template <class Number>
  void lower(Number& number, std::type_identity_t<Number> least) {
    if (number <= least || replace(number, least)) return;
    for (Number too_low = least; number - too_low > 1 && !is_spent();) {
      const Number middle = too_low + (number - too_low) / 2;
      if (!replace(number, middle)) too_low = middle;
    }
  }

  /// Drops ever shorter runs of items, from the back, and leaves at least `fewest`. A long sequence
  /// is cut into a bounded number of runs, so that one which cannot shrink costs little.
  template <class Items>
  void thin(Items& items, std::size_t fewest = 0) {
    constexpr std::size_t most_runs = 48;
    for (std::size_t run = items.size(); run > 0; run = run == 1 ? 0 : (run + 1) / 2) {
      if (items.size() / run > most_runs) return trim(items);
      for (std::size_t end = items.size(); end > 0 && !is_spent(); end -= std::min(end, run)) {
        if (items.size() - std::min(end, run) >= fewest) drop(items, end - std::min(end, run), end);
      }
    }
  }

 private:
  template <class Items>
  bool drop(Items& items, std::size_t first, std::size_t end) {
    Items fewer = items;
    fewer.erase(fewer.begin() + static_cast<std::ptrdiff_t>(first),
                fewer.begin() + static_cast<std::ptrdiff_t>(end));
    return replace(items, std::move(fewer));
  }

  template <class Items>
  void trim(Items& items) {
    for (std::size_t run = items.size() / 4; run > 0 && !is_spent(); run /= 2) {
      drop(items, items.size() - run, items.size());
      drop(items, 0, run);
    }
  }

  std::function<bool()> holds_;
  std::function<bool()> is_spent_;
};

}  // namespace lzcheck::fuzz
