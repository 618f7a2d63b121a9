#include "reference/analysis/histogram.hpp"

#include <cmath>

namespace lzcheck::reference {

void Histogram::add(std::size_t value, std::uint64_t times) {
  if (value >= counts_.size()) counts_.resize(value + 1);
  counts_[value] += times;
}

std::uint64_t Histogram::count(std::size_t first, std::size_t last) const {
  std::uint64_t count = 0;
  for (std::size_t value = first; value <= last && value < counts_.size(); ++value) {
    count += counts_[value];
  }
  return count;
}

std::uint64_t Histogram::sum() const {
  std::uint64_t sum = 0;
  for (std::size_t value = 0; value < counts_.size(); ++value) sum += value * counts_[value];
  return sum;
}

double Histogram::entropy() const {
  const std::uint64_t all = total();
  double entropy = 0;
  for (const std::uint64_t count : counts_) {
    if (count > 0) entropy += ratio(count, all) * std::log2(ratio(all, count));
  }
  return entropy;
}

}  // namespace lzcheck::reference
