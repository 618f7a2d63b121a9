#pragma once

#include <array>

#include "conformance/formats/deflate/faults/testing/faulty_input.hpp"
#include "reference/deflate/alphabets.hpp"

namespace lzcheck::conformance::faults {

using reference::CodeLengths;

enum class Alphabet { code_lengths, literals, distances };

/// A canonical prefix code, decoded from the count of codewords of each length.
class Code : FaultyPart {
 public:
  Code(Fault fault, Alphabet alphabet, const CodeLengths& lengths);

  /// Refuses lengths that a dynamic block may not have.
  void check() const;

  unsigned decode(Input& input) const;
  bool empty() const { return symbols_.empty(); }

 private:
  bool has_for(Alphabet alphabet, Fault fault) const { return alphabet_ == alphabet && has(fault); }
  int unused_space(unsigned longest) const;
  void check_incomplete() const;
  std::size_t table_entries(unsigned root_bits) const;

  Alphabet alphabet_;
  std::array<unsigned, 16> counts_ = {};
  std::vector<unsigned> symbols_;  ///< In the order of their codewords.
  unsigned longest_ = 0;
};

}  // namespace lzcheck::conformance::faults
