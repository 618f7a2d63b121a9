#pragma once

#include <cstddef>
#include <vector>

#include "bench/tracker/ratio.hpp"

namespace lzcheck::tracker {

/// A confidence sequence for the median of ratios that arrive one by one. The probability that its
/// interval *ever* misses the median is at most `alpha`, so a caller may look after each ratio and
/// stop when it likes. It assumes only that each ratio is as likely to fall on either side of the
/// median, whatever came before.
class MedianSequence {
 public:
  explicit MedianSequence(double alpha) : alpha_(alpha) {}

  void add(double ratio);

  /// At least one ratio has been added.
  Ratio ratio() const;

  /// How many ratios the first interval takes.
  std::size_t min_count() const;

 private:
  bool rejects(std::size_t on_one_side, std::size_t count) const;

  double alpha_;
  std::vector<double> sorted_;
  std::size_t rank_ = 0;  ///< The interval ends at this ratio from each end, counted from 1.
};

}  // namespace lzcheck::tracker
