#include "fuzz/registry/format.hpp"

namespace lzcheck::fuzz {

Format substring_format() { return {}; }

}  // namespace lzcheck::fuzz
