#include "fuzz/registry/format.hpp"

namespace lzcheck::fuzz {

/// Every window is a power of two, an edge that the default data probes.
Format substring_format() { return {}; }

}  // namespace lzcheck::fuzz
