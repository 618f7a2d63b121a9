#include "reference/deflate/parse_rules.hpp"

#include <string>

#include "lzcheck/codec.hpp"
#include "lzcheck/error.hpp"

namespace lzcheck::reference {

ParseRules gzip_rules(int level) {
  // clang-format off
  switch (level == default_level ? 6 : level) {
    //             lazy  good lazy nice chain    short  early
    case 1: return {false,  4,   4,   8,    4, no_limit, false};
    case 2: return {false,  4,   5,  16,    8, no_limit, false};
    case 3: return {false,  4,   6,  32,   32, no_limit, true};
    case 4: return {true,   4,   4,  16,   16,     4096, true};
    case 5: return {true,   8,  16,  32,   32,     4096, true};
    case 6: return {true,   8,  16, 128,  128,     4096, true};
    case 7: return {true,   8,  32, 128,  256,     4096, true};
    case 8: return {true,  32, 128, 258, 1024,     4096, true};
    case 9: return {true,  32, 258, 258, 4096,     4096, true};
    default: throw UsageError("Deflate has levels 1 to 9, not " + std::to_string(level));
  }
  // clang-format on
}

ParseRules exhaustive_rules() {
  ParseRules rules = gzip_rules(9);
  rules.chain_limit = no_limit;
  rules.short_distance = no_limit;
  return rules;
}

}  // namespace lzcheck::reference
