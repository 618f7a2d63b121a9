#include "reference/range/models.hpp"

#include <numeric>

namespace lzcheck::reference {
namespace {

std::uint32_t sum(const Counts& counts) { return std::reduce(counts.begin(), counts.end()); }

}  // namespace

SymbolSet symbols_from(std::size_t first) { return SymbolSet().set() << first; }

SymbolSet symbols_in(const Counts& counts) {
  SymbolSet symbols;
  for (std::size_t symbol = 0; symbol < counts.size(); ++symbol) {
    symbols[symbol] = counts[symbol] > 0;
  }
  return symbols;
}

Counts without(Counts counts, const SymbolSet& excluded) {
  if (excluded.none()) return counts;
  for (std::size_t symbol = 0; symbol < counts.size(); ++symbol) {
    if (excluded[symbol]) counts[symbol] = 0;
  }
  return counts;
}

void encode_symbol(RangeEncoder& coder, const Counts& counts, unsigned symbol) {
  const std::uint32_t count = counts.at(symbol);
  coder.encode({std::reduce(counts.begin(), counts.begin() + symbol), count, sum(counts)});
}

unsigned decode_symbol(RangeDecoder& coder, const Counts& counts) {
  const std::uint32_t total = sum(counts);
  const std::uint32_t target = coder.target(total);
  unsigned symbol = 0;
  std::uint32_t below = 0;
  while (below + counts[symbol] <= target) below += counts[symbol++];
  coder.consume({below, counts[symbol], total});
  return symbol;
}

void HalvingModel::encode(RangeEncoder& coder, unsigned symbol) {
  encode_symbol(coder, counts_, symbol);
  update(symbol);
}

unsigned HalvingModel::decode(RangeDecoder& coder) {
  const unsigned symbol = decode_symbol(coder, counts_);
  update(symbol);
  return symbol;
}

void HalvingModel::update(unsigned symbol) {
  ++counts_[symbol];
  if (++total_ > 8191) {
    for (std::uint32_t& count : counts_) count = (count + 1) / 2;
    total_ = sum(counts_);
  }
}

void SlidingModel::encode(RangeEncoder& coder, unsigned symbol, const SymbolSet& excluded) {
  encode_symbol(coder, without(counts_, excluded), symbol);
  update(symbol);
}

unsigned SlidingModel::decode(RangeDecoder& coder, const SymbolSet& excluded) {
  const unsigned symbol = decode_symbol(coder, without(counts_, excluded));
  update(symbol);
  return symbol;
}

void SlidingModel::update(unsigned symbol) {
  history_.push_back(symbol);
  ++counts_[symbol];
  if (history_.size() > memory_) {
    --counts_[history_.front()];
    history_.pop_front();
  }
}

void EscapeModel::encode(RangeEncoder& coder, unsigned symbol, const SymbolSet& excluded) {
  if (main_.counts().at(symbol) > 0) {
    encode_symbol(coder, counts_with_escape(excluded), symbol);
  } else {
    // "All the symbols with frequency counters different from zero are removed from the alphabet."
    encode_escape(coder, excluded);
    escaped_.encode(coder, symbol, excluded | symbols_in(main_.counts()));
  }
  main_.update(symbol);
}

unsigned EscapeModel::decode(RangeDecoder& coder, const SymbolSet& excluded) {
  unsigned symbol = decode_symbol(coder, counts_with_escape(excluded));
  if (symbol == escape) symbol = escaped_.decode(coder, excluded | symbols_in(main_.counts()));
  main_.update(symbol);
  return symbol;
}

void EscapeModel::encode_escape(RangeEncoder& coder, const SymbolSet& excluded) const {
  encode_symbol(coder, counts_with_escape(excluded), escape);
}

Counts EscapeModel::counts_with_escape(const SymbolSet& excluded) const {
  Counts counts = without(main_.counts(), excluded);
  counts.push_back(1);
  return counts;
}

}  // namespace lzcheck::reference
