#pragma once

#include <array>
#include <cstdint>

#include "lzcheck/bytes.hpp"
#include "lzcheck/difflz_variant.hpp"

namespace lzcheck::reference::difflz {

/// The figures of Fenwick's Table 2.
struct Statistics {
  std::uint64_t input_bytes = 0;
  /// Includes the end-of-file symbol, which the next two fields leave out.
  std::uint64_t output_bits = 0;
  double displacement_bits = 0;
  double data_bits = 0;
  std::uint64_t phrases = 0;  ///< Not counting empty phrases.
  std::uint64_t longest_phrase = 0;

  /// Entry i counts the phrases whose displacement has i + 1 significant bits.
  std::array<std::uint64_t, 14> displacement_lengths = {};

  /// 0 if there are no phrases.
  double average_phrase_length() const;
};

/// Computes the figures by decoding a bare payload, so that either encoder, reference or optimized,
/// can supply the parse.
Statistics statistics_of_payload(ByteView payload, DifflzVariant variant = DifflzVariant::overrun);

}  // namespace lzcheck::reference::difflz
