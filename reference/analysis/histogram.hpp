#pragma once

#include <cstdint>
#include <vector>

namespace lzcheck::reference {

/// Counts the occurrences of small non-negative integers.
class Histogram {
 public:
  void add(std::size_t value, std::uint64_t times = 1);

  /// The number of occurrences of the values from `first` to `last`.
  std::uint64_t count(std::size_t first, std::size_t last) const;
  std::uint64_t count(std::size_t value) const { return count(value, value); }
  std::uint64_t total() const { return count(0, SIZE_MAX); }

  /// The sum of all values added, repeats included.
  std::uint64_t sum() const;

  /// The Shannon entropy in bits per value; 0 if the histogram is empty.
  double entropy() const;

 private:
  std::vector<std::uint64_t> counts_;
};

/// `part` / `whole`, or 0 if `whole` is 0.
template <class Part, class Whole>
double ratio(Part part, Whole whole) {
  return whole == 0 ? 0 : static_cast<double>(part) / static_cast<double>(whole);
}

}  // namespace lzcheck::reference
