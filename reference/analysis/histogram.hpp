#pragma once

#include <cstdint>
#include <vector>

namespace lzcheck::reference {

/// How often each of some small whole numbers occurs.
class Histogram {
 public:
  void add(std::size_t value, std::uint64_t times = 1);

  /// Of the values from `first` to `last`.
  std::uint64_t count(std::size_t first, std::size_t last) const;
  std::uint64_t count(std::size_t value) const { return count(value, value); }
  std::uint64_t total() const { return count(0, SIZE_MAX); }

  /// Of the values, each as often as it occurs.
  std::uint64_t sum() const;

  /// Shannon's, in bits a value; 0 if there are none.
  double entropy() const;

 private:
  std::vector<std::uint64_t> counts_;
};

/// `part` / `whole`, and 0 where there is no whole.
template <class Part, class Whole>
double ratio(Part part, Whole whole) {
  return whole == 0 ? 0 : static_cast<double>(part) / static_cast<double>(whole);
}

}  // namespace lzcheck::reference
