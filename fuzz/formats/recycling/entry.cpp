#include "fuzz/registry/format.hpp"

namespace lzcheck::fuzz {

Format recycling_format() { return {}; }

}  // namespace lzcheck::fuzz
