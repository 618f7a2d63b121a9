#pragma once

#include <cstdint>

namespace lzcheck::reference {

/// A limit that is never reached.
inline constexpr std::uint32_t no_limit = UINT32_MAX;

/// The parameters of GNU gzip's parse. docs/formats/deflate.md says where each applies.
struct ParseRules {
  bool lazy;  ///< Defer each match until the next position has been searched.
  /// After a match this long, the next search tries a quarter of `chain_limit` candidates.
  std::uint32_t good_length;
  /// In a lazy parse, a match this long is taken without searching the next position. In a greedy
  /// parse, the positions inside a longer match are not inserted into the hash chains.
  std::uint32_t lazy_length;
  std::uint32_t nice_length;        ///< A search stops at a match this long.
  std::uint32_t chain_limit;        ///< The most candidates that a search tries.
  std::uint32_t short_distance;     ///< A match of length 3 that is farther than this is dropped.
  bool early_block_end;             ///< A block that compresses well may end before it is full.
  std::uint32_t window = no_limit;  ///< No candidate is farther than this.
};

/// The rules of `gzip -1` to `gzip -9`, and those of 6 for `default_level`. Throws UsageError for
/// any other level.
ParseRules gzip_rules(int level);

/// Level 9 with no chain limit and with far matches of length 3 kept: the parse of bit recycling.
ParseRules exhaustive_rules();

}  // namespace lzcheck::reference
