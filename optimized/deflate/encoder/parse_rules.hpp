#pragma once

#include <cstdint>

namespace lzcheck::optimized::encoder {

/// A limit that is never reached.
inline constexpr std::uint32_t no_limit = UINT32_MAX;

/// The numbers that steer GNU gzip's parse. docs/formats/deflate.md says where each applies.
struct ParseRules {
  bool lazy;
  std::uint32_t good_length;  ///< At least 3.
  std::uint32_t lazy_length;  ///< From 3 to `nice_length`.
  std::uint32_t nice_length;  ///< From 8 to 258; from 16 if `lazy`.
  std::uint32_t chain_limit;  ///< At least 4.
  std::uint32_t short_distance;
  bool early_block_end;
  std::uint32_t window = no_limit;  ///< No candidate is farther than this.
};

/// The rules of `gzip -1` to `gzip -9`, and those of 6 for `default_level`. Throws UsageError for
/// any other level.
ParseRules gzip_rules(int level);

/// Level 9 with no chain limit and with far matches of length 3 kept: the parse of bit recycling.
ParseRules exhaustive_rules();

/// Throws UsageError for rules outside the ranges above, on which the searches rely.
void check_rules(const ParseRules& rules);

}  // namespace lzcheck::optimized::encoder
