#pragma once

#include <cstdint>

namespace lzcheck::reference {

/// A limit that is never reached.
inline constexpr std::uint32_t lifted = UINT32_MAX;

/// The numbers that steer GNU gzip's parse. docs/formats/deflate.md says where each applies.
struct ParseRules {
  bool lazy;                      ///< A match waits for the search at the next position.
  std::uint32_t good_length;      ///< After a match this long, a search tries a quarter as many.
  std::uint32_t lazy_length;      ///< Lazy: no search follows a match this long. Greedy: the inside
                                  ///< of a longer match is not inserted.
  std::uint32_t nice_length;      ///< A search stops at a match this long.
  std::uint32_t chain_limit;      ///< The most candidates that a search tries.
  std::uint32_t short_distance;   ///< A match of length 3 that is farther than this is dropped.
  bool early_block_end;           ///< A block that compresses well may end before it is full.
  std::uint32_t window = lifted;  ///< No candidate is farther than this.
};

/// The rules of `gzip -1` to `gzip -9`, and those of 6 for `default_level`. Throws UsageError for
/// any other level.
ParseRules gzip_rules(int level);

/// Level 9 with no chain limit and with far matches of length 3 kept: the parse of bit recycling.
ParseRules exhaustive_rules();

}  // namespace lzcheck::reference
