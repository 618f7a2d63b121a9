#include "reference/analysis/lzss_distributions.hpp"

#include <algorithm>

namespace lzcheck::reference {

LzssDistributions::LzssDistributions(std::size_t size, std::size_t max_stretches)
    : stretch_size_((size + max_stretches - 1) / max_stretches) {
  for (std::size_t first = 0; first < size; first += stretch_size_) {
    stretches_.push_back({first, std::min(first + stretch_size_, size) - 1});
  }
}

void LzssDistributions::add(std::size_t position, const Token& token) {
  FlagStretch& stretch = stretches_.at(position / stretch_size_);
  if (token.is_literal()) {
    ++stretch.symbols;
    symbols_.add(token.byte);
    return;
  }
  ++stretch.substrings;
  distances_.add(token.distance);
  lengths_.add(token.length);
}

Histogram LzssDistributions::flags() const {
  Histogram flags;
  for (const FlagStretch& stretch : stretches_) {
    flags.add(0, stretch.symbols);
    flags.add(1, stretch.substrings);
  }
  return flags;
}

}  // namespace lzcheck::reference
