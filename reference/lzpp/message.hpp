#pragma once

#include <cstdint>
#include <functional>

#include "lzcheck/bytes.hpp"
#include "reference/range/models.hpp"

// Pylak's LZPP, as docs/formats/lzpp.md interprets it. Section numbers and names are the paper's.
namespace lzcheck::reference::lzpp {

// 2.2, step 1.1.
inline constexpr std::size_t min_dl = 4;
inline constexpr std::size_t max_dl = 65539;
inline constexpr std::size_t buff_size = 1 << 21;
inline constexpr std::size_t max_items = 2048;
inline constexpr std::size_t ht_len = 512;

/// The header holds the length of the data, and precedes the range coder's bytes.
inline constexpr std::size_t header_size = 4;

enum class Flag : unsigned { order_0 = 0, substring = 1, three_bytes = 2, order_1 = 3 };

struct Message {
  Flag flag = Flag::order_0;
  std::size_t length = 1;  ///< The number of data bytes that the message covers.
  std::size_t dn = 0;      ///< A substring's index: its distance minus 1.
};

/// The modifications to LZSS, which an experiment can turn off. The format has them all.
struct Modifications {
  bool three_byte_sequences = true;  ///< 1.5, which 1.6 depends on.
  bool substring_criterion = true;   ///< 1.6
  bool continuity_criterion = true;  ///< 1.7
  bool restricted_indexes = true;    ///< 1.8
  bool order_1_contexts = true;      ///< 1.9
};

/// A message in its stream, for listings and studies.
struct Record {
  std::size_t w = 0;  ///< Its offset in the uncompressed data.
  Message message = {};
  ByteView bytes = {};  ///< The decoded bytes; valid only while the observer runs.
  SymbolSet excluded = {};
  double start = 0;  ///< In bits from the start of the payload.
  double flag_bits = 0;
  double length_bits = 0;
  double value_bits = 0;  ///< The cost of the index, the three-byte sequence or the symbol.
};

using Observer = std::function<void(const Record&)>;

}  // namespace lzcheck::reference::lzpp
