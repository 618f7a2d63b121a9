#pragma once

#include <algorithm>
#include <cstddef>

#include "optimized/deflate/encoder/window.hpp"

namespace lzcheck::optimized::encoder {

/// Decides whether a lazy parse searches linked chains or sorted ones. Both give the same matches.
/// Linked chains are cheap to build and sorted ones cheap to search, so the parse starts on the
/// first, and moves when it has walked enough steps to have paid for sorting. Costs are in steps.
class ChainChoice {
 public:
  /// Records that parsing so many bytes on linked chains took so many steps.
  void walked(std::size_t bytes, std::size_t steps) {
    bytes_ += bytes;
    steps_ += steps;
    if (steps_ <= break_even(bytes_)) bytes_ = steps_ = 0;
    // Halving both keeps their ratio, and lets a change in the data show soon.
    if (bytes_ > Window::half) {
      bytes_ /= 2;
      steps_ /= 2;
    }
  }

  /// Whether to sort a window of `size` bytes, of which `left` are yet to be parsed.
  bool sorting_pays(std::size_t size, std::size_t left) const {
    if (steps_ - break_even(bytes_) < 500 + size / 16) return false;
    // The next windows are cheaper to sort if this one is sorted.
    const std::size_t cost = size < Window::size ? 1000 + size / 2 : Window::half / 2;
    return (steps_ - bytes_ / 2) * left > cost * bytes_;
  }

  /// After a sorted window that gave so many tokens: whether to try linked chains again. The fewer
  /// the tokens, the likelier they win, and the sooner they are tried.
  bool retries_links(std::size_t tokens) {
    if (++sorted_windows_ * 512 < std::min<std::size_t>(tokens, 8192)) return false;
    *this = {};
    return true;
  }

 private:
  /// The steps for so many bytes at which both kinds take the same time on a long input.
  static std::size_t break_even(std::size_t bytes) { return bytes * 3 / 2; }

  // Since the linked chains last were the cheaper.
  std::size_t bytes_ = 0;
  std::size_t steps_ = 0;

  std::size_t sorted_windows_ = 0;
};

}  // namespace lzcheck::optimized::encoder
