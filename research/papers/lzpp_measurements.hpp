#pragma once

#include <array>
#include <string_view>

#include "lzcheck/bytes.hpp"

namespace lzcheck::research {

/// The sections of Pylak's paper that each describe a modification, and what takes its place when
/// it is left out.
inline constexpr std::array<std::string_view, 9> lzpp_modifications = {
    "1.1 index coding: plain bytes",
    "1.2 length coding: 16 bits",
    "1.3 flag coding: 2 bits",
    "1.4 symbol coding: 8 bits at order 0",
    "1.5 three-byte sequences: none, nor 1.6",
    "1.6 exclusions after two symbols: none",
    "1.7 exclusions after a match: none",
    "1.8 limits on short matches: none",
    "1.9 order-1 contexts: none"};

/// Sizes in bytes, of one file or of several together.
struct LzppMeasurements {
  double original = 0;
  double lzpp = 0;
  double gzip = 0;        ///< At level 9.
  double small_lzss = 0;  ///< With a 12-bit index and a 4-bit length.
  double large_lzss = 0;  ///< With a 16-bit index and an 8-bit length.
  std::array<double, lzpp_modifications.size()> without = {};

  /// Messages whose first byte rule 1.6 excludes as it is printed.
  std::size_t lost_as_printed = 0;

  LzppMeasurements& operator+=(const LzppMeasurements& more);
};

LzppMeasurements measure_lzpp(ByteView data);

}  // namespace lzcheck::research
