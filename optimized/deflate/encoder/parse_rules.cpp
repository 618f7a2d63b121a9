#include "optimized/deflate/encoder/parse_rules.hpp"

#include <array>
#include <string>

#include "lzcheck/codec.hpp"
#include "lzcheck/error.hpp"

namespace lzcheck::optimized::encoder {

ParseRules gzip_rules(int level) {
  constexpr std::array<std::uint32_t, 9> good = {4, 4, 4, 4, 8, 8, 8, 32, 32};
  constexpr std::array<std::uint32_t, 9> lazy = {4, 5, 6, 4, 16, 16, 32, 128, 258};
  constexpr std::array<std::uint32_t, 9> nice = {8, 16, 32, 16, 32, 128, 128, 258, 258};
  constexpr std::array<std::uint32_t, 9> chain = {4, 8, 32, 16, 32, 128, 256, 1024, 4096};
  if (level == default_level) level = 6;
  if (level < 1 || level > 9) {
    throw UsageError("Deflate has levels 1 to 9, not " + std::to_string(level));
  }
  const auto row = static_cast<std::size_t>(level - 1);
  return {.lazy = level >= 4,
          .good_length = good[row],
          .lazy_length = lazy[row],
          .nice_length = nice[row],
          .chain_limit = chain[row],
          .short_distance = level >= 4 ? 4096 : no_limit,
          .early_block_end = level >= 3};
}

ParseRules exhaustive_rules() {
  ParseRules rules = gzip_rules(9);
  rules.chain_limit = rules.short_distance = no_limit;
  return rules;
}

void check_rules(const ParseRules& rules) {
  if (rules.good_length < 3 || rules.lazy_length < 3 || rules.lazy_length > rules.nice_length ||
      rules.nice_length < (rules.lazy ? 16 : 8) || rules.nice_length > 258 ||
      rules.chain_limit < 4) {
    throw UsageError(
        "parse rules need 3 <= good, 3 <= lazy <= nice <= 258, a nice length of at least 8 (16 for "
        "a lazy parse), and a chain limit of at least 4");
  }
}

}  // namespace lzcheck::optimized::encoder
