#include "fuzz/registry/format.hpp"

namespace lzcheck::fuzz {

/// The alphabet of sequences reaches back 512 bytes, an edge that the default data probes.
Format lzpp_format() { return {}; }

}  // namespace lzcheck::fuzz
