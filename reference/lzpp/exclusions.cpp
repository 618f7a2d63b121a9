#include "reference/lzpp/exclusions.hpp"

#include "reference/lzpp/three_byte_table.hpp"

namespace lzcheck::reference::lzpp {

SymbolSet continuations(ByteView before, ByteView bytes) {
  const ByteView pair = before.last(2);
  SymbolSet symbols;
  for (std::size_t i = 2; i < bytes.size(); ++i) {
    if (bytes[i - 2] == pair[0] && bytes[i - 1] == pair[1]) symbols.set(bytes[i]);
  }
  return symbols;
}

void Exclusions::update(const Message& message) {
  last_ = message;
  single_symbols_in_a_row_ = message.length == 1 ? single_symbols_in_a_row_ + 1 : 0;
}

SymbolSet Exclusions::symbols(ByteView before) const {
  // 1.6. Had the two symbols begun a sequence of the table, that sequence would have been coded.
  // The argument fails for the two newest sequences, which the table did not yet hold; so, against
  // the paper's words, they are left out.
  if (modifications_.three_byte_sequences && modifications_.substring_criterion &&
      single_symbols_in_a_row_ >= 2) {
    const ByteView table = table_bytes(before);
    return continuations(before, table.first(table.size() - 2));
  }
  // 1.7. "The symbol following the just-coded match in the window cannot appear as the next
  // symbol", unless the match "reached the maximal length".
  if (modifications_.continuity_criterion && last_.flag == Flag::substring &&
      last_.length < max_dl) {
    return SymbolSet().set(before[before.size() - 1 - last_.dn]);
  }
  return {};
}

SymbolSet impossible_values(std::size_t known, std::size_t weight, std::size_t limit) {
  return symbols_from(known >= limit ? 0 : (limit - known + weight - 1) / weight);
}

SymbolSet impossible_low_bytes(std::size_t known, ByteView before, const SymbolSet& excluded) {
  // (b), for every w and not only below 256: otherwise (a) would read before the data.
  SymbolSet values = impossible_values(known, 1, before.size());
  // (a) "The index of the substring beginning from the one of the symbols excluded."
  for (std::size_t low = 0; low < 256 && known + low < before.size(); ++low) {
    if (excluded[before[before.size() - 1 - (known + low)]]) values.set(low);
  }
  return values;
}

}  // namespace lzcheck::reference::lzpp
