#pragma once

#include <array>
#include <functional>
#include <vector>

#include "reference/recycling/bit_string.hpp"

namespace lzcheck::reference::recycling {

/// A complete prefix code for the options 0 to k - 1 of a choice, as a binary tree. The codeword of
/// a single option is empty.
class RecyclingCode {
 public:
  /// R-flat: codewords of equal length, or as nearly so as k allows.
  static RecyclingCode flat(std::size_t options);

  /// R-proportional: an option that costs one bit more has a codeword about one bit longer.
  static RecyclingCode proportional(const std::vector<unsigned>& costs);

  Bits codeword(std::size_t option) const;

  /// Reads one codeword through `next_bit`, and returns its option.
  std::size_t read(const std::function<bool()>& next_bit) const;

 private:
  /// Nodes 0 to k - 1 are the options' leaves. The root comes last, and has no parent.
  struct Node {
    std::size_t parent = 0;
    std::array<std::size_t, 2> children = {};
  };

  explicit RecyclingCode(std::size_t options) : options_(options), nodes_(options) {}

  std::size_t join(std::size_t zero, std::size_t one);
  std::size_t join_every(std::size_t stride, std::size_t first);
  std::vector<std::size_t> join_neighbours(const std::vector<std::size_t>& level);

  std::size_t options_;
  std::vector<Node> nodes_;
};

}  // namespace lzcheck::reference::recycling
