#include "reference/substring/substring_code.hpp"

#include <algorithm>
#include <unordered_map>

namespace lzcheck::reference::substring {
namespace {

/// The window's distinct substrings, by descending weight, and closest first among equal weights.
std::vector<Symbol> symbols_of(ByteView before, std::uint32_t length, std::uint32_t window) {
  std::vector<Symbol> symbols;
  symbols.reserve(std::min<std::size_t>(window, before.size()));
  std::unordered_map<std::string_view, std::size_t> index_of;
  for (std::uint32_t distance = 1; distance <= window && distance <= before.size(); ++distance) {
    symbols.push_back({copy_of(before, length, distance), 0, distance});
    const auto [entry, is_new] =
        index_of.try_emplace(as_text(symbols.back().bytes), symbols.size() - 1);
    if (!is_new) symbols.pop_back();
    ++symbols[entry->second].weight;
  }
  std::ranges::stable_sort(symbols, std::greater(), &Symbol::weight);
  return symbols;
}

/// Huffman's algorithm with two queues, each of which has its lightest node in front.
std::vector<unsigned> code_lengths(const std::vector<Symbol>& symbols) {
  struct Node {
    std::uint32_t weight;
    std::size_t parent = 0;
    unsigned depth = 0;
  };
  std::vector<Node> nodes;  // The leaves, last symbol first; then the merged nodes, oldest first.
  for (auto symbol = symbols.rbegin(); symbol != symbols.rend(); ++symbol) {
    nodes.push_back({symbol->weight});
  }
  std::size_t leaf = 0;
  std::size_t merged = symbols.size();
  const auto take_lightest = [&] {
    const bool take_leaf = leaf < symbols.size() &&
                           (merged == nodes.size() || nodes[leaf].weight <= nodes[merged].weight);
    Node& node = nodes[take_leaf ? leaf++ : merged++];
    node.parent = nodes.size();
    return node.weight;
  };
  while (nodes.size() < 2 * symbols.size() - 1)
    nodes.push_back({take_lightest() + take_lightest()});

  for (std::size_t i = nodes.size() - 1; i-- > 0;)
    nodes[i].depth = nodes[nodes[i].parent].depth + 1;
  std::vector<unsigned> lengths;
  for (std::size_t i = symbols.size(); i-- > 0;) lengths.push_back(nodes[i].depth);
  return lengths;
}

/// Adds one to a binary number that is not all ones.
void increment(std::string& codeword) {
  auto digit = codeword.rbegin();
  while (*digit == '1') *digit++ = '0';
  *digit = '1';
}

}  // namespace

Bytes copy_of(ByteView before, std::uint32_t length, std::uint32_t distance) {
  Bytes bytes(length);
  for (std::uint32_t i = 0; i < length; ++i) {
    bytes[i] = i < distance ? before[before.size() - distance + i] : bytes[i - distance];
  }
  return bytes;
}

std::vector<Symbol> substring_code(ByteView before, std::uint32_t length, std::uint32_t window) {
  std::vector<Symbol> symbols = symbols_of(before, length, window);
  const std::vector<unsigned> lengths = code_lengths(symbols);
  std::string codeword;
  for (std::size_t i = 0; i < symbols.size(); ++i) {
    if (i > 0) increment(codeword);
    codeword.resize(lengths[i], '0');
    symbols[i].codeword = codeword;
  }
  return symbols;
}

}  // namespace lzcheck::reference::substring
