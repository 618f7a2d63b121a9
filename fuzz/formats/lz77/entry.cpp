#include "fuzz/registry/format.hpp"

namespace lzcheck::fuzz {

Format lz77_format() { return {}; }

}  // namespace lzcheck::fuzz
