#include "fuzz/registry/format.hpp"

namespace lzcheck::fuzz {

Format lzpp_format() { return {}; }

}  // namespace lzcheck::fuzz
