#pragma once

#include <array>
#include <optional>
#include <vector>

#include "reference/deflate/alphabets.hpp"
#include "reference/deflate/bit_source.hpp"

namespace lzcheck::reference {

inline constexpr unsigned max_code_length = 15;

/// RFC 1951, 3.2.2: each symbol's codeword, to be read from the most significant bit.
std::vector<std::uint32_t> assign_codewords(const CodeLengths& lengths);

/// How many codewords of 15 bits the lengths leave unused: 0 for a complete code, and negative for
/// an over-subscribed one.
int unused_code_space(const CodeLengths& lengths);

/// RFC 1951, 3.2.1: a binary tree whose edges are labelled 0 and 1 and whose leaves are symbols.
class PrefixCode {
 public:
  /// The lengths must not be over-subscribed.
  explicit PrefixCode(CodeLengths lengths);

  /// Walks down from the root, choosing each edge by the next bit.
  unsigned decode(BitSource& bits) const;

  const CodeLengths& lengths() const { return lengths_; }

 private:
  struct Node {
    std::array<std::optional<std::size_t>, 2> children;
    std::optional<unsigned> symbol;
  };

  CodeLengths lengths_;
  std::vector<Node> nodes_;  ///< The root comes first.
};

}  // namespace lzcheck::reference
