#pragma once

#include "conformance/formats/deflate/faults/testing/faulty_code.hpp"

namespace lzcheck::conformance::faults {

/// The two codes of the current block, and the state that is left from earlier blocks.
class BlockCodes : FaultyPart {
 public:
  explicit BlockCodes(Fault fault);

  void load_fixed();
  void read_dynamic(Input& input);

  void check_literals() const {
    if (!fixed_loaded_) literals_.check();
  }
  void check_distances() const {
    if (!fixed_loaded_) distances_.check();
  }

  /// Starts a later gzip member.
  void reset();

  const Code& literals() const { return literals_; }
  const Code& distances() const { return distances_; }

 private:
  Code read_code_length_code(Input& input, unsigned count);
  CodeLengths read_lengths(Input& input, const Code& code, std::size_t literal_count,
                           std::size_t total);
  unsigned repeated_length(const CodeLengths& lengths, std::size_t literal_count,
                           unsigned last_symbol) const;
  std::size_t checked_count(unsigned symbol, std::size_t count, std::size_t done,
                            std::size_t literal_count, std::size_t total) const;
  void build(CodeLengths literals, CodeLengths distances);

  Code literals_;
  Code distances_;
  bool fixed_loaded_ = false;
  bool fixed_ever_loaded_ = false;
  CodeLengths code_length_lengths_ = CodeLengths(19, 0);
  CodeLengths literal_lengths_;
  CodeLengths distance_lengths_;
  unsigned last_explicit_length_ = 0;
};

}  // namespace lzcheck::conformance::faults
