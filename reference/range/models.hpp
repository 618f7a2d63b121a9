#pragma once

#include <bitset>
#include <cstdint>
#include <deque>
#include <vector>

#include "reference/range/range_coder.hpp"

// The adaptive models of docs/formats/range-coder.md.
namespace lzcheck::reference {

/// A count for each symbol of an alphabet. A symbol whose count is 0 cannot be coded.
using Counts = std::vector<std::uint32_t>;

/// A set of byte values.
using SymbolSet = std::bitset<256>;

/// The byte values from `first` up; none if it is over 255.
SymbolSet symbols_from(std::size_t first);

/// The byte values whose count is not 0.
SymbolSet symbols_in(const Counts& counts);

/// `counts` with 0 for each excluded symbol.
Counts without(Counts counts, const SymbolSet& excluded);

void encode_symbol(RangeEncoder& coder, const Counts& counts, unsigned symbol);
unsigned decode_symbol(RangeDecoder& coder, const Counts& counts);

/// Counts start at 1, grow by 1, and are halved when their total passes 8,191.
class HalvingModel {
 public:
  explicit HalvingModel(std::size_t symbols) : counts_(symbols, 1), total_(symbols) {}

  void encode(RangeEncoder& coder, unsigned symbol);
  unsigned decode(RangeDecoder& coder);

 private:
  void update(unsigned symbol);

  Counts counts_;
  std::size_t total_;
};

/// A symbol's count is `base` plus its occurrences among the last `memory` symbols.
class SlidingModel {
 public:
  SlidingModel(std::size_t symbols, std::uint32_t base, std::size_t memory)
      : counts_(symbols, base), memory_(memory) {}

  void encode(RangeEncoder& coder, unsigned symbol, const SymbolSet& excluded = {});
  unsigned decode(RangeDecoder& coder, const SymbolSet& excluded = {});

  /// Counts a symbol that another model coded.
  void update(unsigned symbol);

  const Counts& counts() const { return counts_; }

 private:
  Counts counts_;
  std::size_t memory_;
  std::deque<unsigned> history_;
};

/// Pylak, 2.1, "Escape flag": a model of bytes in which one that is not among the last 4,096 is
/// coded as an escape, and then by a second model.
class EscapeModel {
 public:
  void encode(RangeEncoder& coder, unsigned symbol, const SymbolSet& excluded = {});
  unsigned decode(RangeDecoder& coder, const SymbolSet& excluded = {});

  /// Codes only the escape, without updating either model.
  void encode_escape(RangeEncoder& coder, const SymbolSet& excluded) const;

 private:
  static constexpr unsigned escape = 256;

  Counts counts_with_escape(const SymbolSet& excluded) const;

  SlidingModel main_{256, 0, 4096};
  SlidingModel escaped_{256, 1, 4096};
};

}  // namespace lzcheck::reference
