#pragma once

#include <string>
#include <vector>

#include "conformance/formats/deflate/builder/stream.hpp"
#include "lzcheck/recycling_design.hpp"

namespace lzcheck::conformance::recycling {

/// A distance that a match may have, and the bits that it then recycles, as "0" and "1".
struct Option {
  unsigned distance;
  std::string recycled;
};

using Options = std::vector<Option>;

/// Builds a stream from the bits as its decoder reads them, recycled ones included. The author
/// states each match's options; nothing here looks for copies or builds a recycling code.
class Script : public flate::Stream {
 public:
  explicit Script(const RecyclingDesign& design) : design_(design) {}

  /// A whole stored block, which has no padding.
  Script& unpadded(ByteView data);
  Script& unpadded(std::string_view text) { return unpadded(as_bytes(text)); }

  /// A match that takes the option whose recycled bits equal the bits that follow.
  Script& choice(unsigned length, Options options);

  /// A match's bits, with no output and no recycling.
  Script& bare_match(unsigned length, unsigned distance);

  /// A distance's bits alone.
  Script& bare_distance(unsigned distance);

  /// A whole stored block with these fields.
  Script& unpadded_as(std::uint32_t len, std::uint32_t nlen, ByteView data);

  /// The stream, without the bits that are recycled.
  Bytes resolved() const;

 private:
  struct Choice {
    std::uint64_t offset;  ///< Where its distance goes.
    flate::Lengths distance_lengths;
    Options options;
  };

  void write_distance(flate::Stream& stream, unsigned distance) const;

  RecyclingDesign design_;
  std::vector<Choice> choices_;
};

}  // namespace lzcheck::conformance::recycling
