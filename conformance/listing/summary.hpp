#pragma once

#include "conformance/registry/registry.hpp"

namespace lzcheck::conformance {

/// Like write_listing(), but with one line for each block, so that it does not assemble.
void write_summary(const Codec& codec, bool raw, ByteView stream, const Settings& settings,
                   std::ostream& output);

}  // namespace lzcheck::conformance
