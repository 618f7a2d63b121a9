#pragma once

#include "conformance/formats/recycling/vectors/script.hpp"
#include "conformance/vectors/page_suite.hpp"

namespace lzcheck::conformance::recycling {

/// Collects the vectors of one prototype. A name is "FAMILY/CASE", and a section is one of
/// docs/formats/recycling.md.
class Suite {
 public:
  explicit Suite(int prototype, Wanted wanted = {});

  int prototype() const { return prototype_; }
  const RecyclingDesign& design() const { return design_; }
  Script script() const { return Script(design_); }

  /// Calls `add` with this suite and `more`, unless none of the names that start so is wanted.
  template <class Add, class... More>
  void part(std::string_view starts, const Add& add, const More&... more) {
    suite_.part(starts, [&] { add(*this, more...); });
  }

  void accept(std::string_view name, std::string_view section, std::string_view description,
              const Script& script);

  /// The script's output is what a decoder without the check writes, so that a container's own
  /// checks pass. `dropped` bytes are cut from the end of its stream.
  void reject(ErrorKind error, std::string_view name, std::string_view section,
              std::string_view description, const Script& script, std::size_t dropped = 0);

  /// Deflate's headers and literals, valid and not.
  void add_literal_blocks();

  /// The script's stream, twice.
  void accept_twice(const Script& script);

  std::vector<Vector> release() { return suite_.release(); }

 private:
  int prototype_;
  RecyclingDesign design_;
  PageSuite suite_;
};

void add_valid_streams(Suite& suite);
void add_invalid_streams(Suite& suite);

/// Five copies of "abc", at distances 4, 8, 12, 16 and 20.
inline constexpr std::string_view five_copies = "abc1abc2abc3abc4abc5";

/// A code with all 30 symbols, in which those five cost 7, 6, 7, 7 and 8 bits.
flate::Lengths uneven_distance_code();

/// Eight bits for each symbol from 2 to 257, so that a literal can start with any bits.
flate::Lengths byte_wide_code();

}  // namespace lzcheck::conformance::recycling
