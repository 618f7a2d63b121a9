#pragma once

#include <vector>

#include "reference/lzpp/message.hpp"

// Symbols that cannot come next, which the coder excludes. `before` is the data coded so far, so
// the paper's w is its size.
namespace lzcheck::reference::lzpp {

/// The symbols that follow the last two bytes of `before` somewhere in `bytes`.
SymbolSet continuations(ByteView before, ByteView bytes);

/// Follows the messages, and knows which symbols they exclude (1.6 and 1.7).
class Exclusions {
 public:
  explicit Exclusions(const Modifications& modifications) : modifications_(modifications) {}

  void update(const Message& message);

  /// The symbols that the next message cannot begin with.
  SymbolSet symbols(ByteView before) const;

 private:
  Modifications modifications_;
  Message last_;
  std::size_t single_symbols_in_a_row_ = 0;
};

/// For a number coded one byte at a time: the values of the next byte that would make the number
/// `limit` or more. That byte counts in units of `weight`, and the bytes already coded add up to
/// `known`.
SymbolSet impossible_values(std::size_t known, std::size_t weight, std::size_t limit);

/// 2.1.1.5. The values that the low byte of dn cannot have when its other bytes add up to `known`.
SymbolSet impossible_low_bytes(std::size_t known, ByteView before, const SymbolSet& excluded);

}  // namespace lzcheck::reference::lzpp
