#include "reference/recycling/recycling_code.hpp"

#include <algorithm>

// docs/formats/recycling.md, "The recycling codes".
namespace lzcheck::reference::recycling {

RecyclingCode RecyclingCode::flat(std::size_t options) {
  RecyclingCode code(options);
  code.join_every(1, 0);
  return code;
}

RecyclingCode RecyclingCode::proportional(const std::vector<unsigned>& costs) {
  std::vector<std::vector<std::size_t>> options_of_cost(std::ranges::max(costs) + 1);
  for (std::size_t option = 0; option < costs.size(); ++option) {
    options_of_cost[costs[option]].push_back(option);
  }
  // Two nodes of equal cost are together as probable as one node that costs one bit less.
  RecyclingCode code(costs.size());
  std::vector<std::size_t> level;
  for (auto own = options_of_cost.rbegin(); own != options_of_cost.rend(); ++own) {
    level.insert(level.end(), own->begin(), own->end());
    level = code.join_neighbours(level);
  }
  while (level.size() > 1) level = code.join_neighbours(level);
  return code;
}

Bits RecyclingCode::codeword(std::size_t option) const {
  Bits bits;
  for (std::size_t node = option; node != nodes_.size() - 1; node = nodes_[node].parent) {
    bits.insert(bits.begin(), nodes_[nodes_[node].parent].children[1] == node);
  }
  return bits;
}

std::size_t RecyclingCode::read(const std::function<bool()>& next_bit) const {
  std::size_t node = nodes_.size() - 1;
  while (node >= options_) node = nodes_[node].children[next_bit() ? 1 : 0];
  return node;
}

std::size_t RecyclingCode::join(std::size_t zero, std::size_t one) {
  nodes_[zero].parent = nodes_[one].parent = nodes_.size();
  nodes_.push_back({.children = {zero, one}});
  return nodes_.size() - 1;
}

/// Builds the subtree of the options first, first + stride, ..., which alternate between its sides.
std::size_t RecyclingCode::join_every(std::size_t stride, std::size_t first) {
  if (first + stride >= options_) return first;
  const std::size_t zero = join_every(2 * stride, first);
  const std::size_t one = join_every(2 * stride, first + stride);
  return join(zero, one);
}

/// Joins adjacent pairs, the first of each with bit 1. An odd last node moves up unpaired.
std::vector<std::size_t> RecyclingCode::join_neighbours(const std::vector<std::size_t>& level) {
  std::vector<std::size_t> carried;
  for (std::size_t i = 0; i < level.size(); i += 2) {
    carried.push_back(i + 1 < level.size() ? join(level[i + 1], level[i]) : level[i]);
  }
  return carried;
}

}  // namespace lzcheck::reference::recycling
