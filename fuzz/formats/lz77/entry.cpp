#include "fuzz/registry/format.hpp"

namespace lzcheck::fuzz {

/// Every window is a power of two, less 1, an edge that the default data probes.
Format lz77_format() { return {}; }

}  // namespace lzcheck::fuzz
