#include "fuzz/registry/format.hpp"

namespace lzcheck::fuzz {

Format difflz_format() { return {}; }

}  // namespace lzcheck::fuzz
