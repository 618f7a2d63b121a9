#pragma once

#include "conformance/registry/registry.hpp"

namespace lzcheck::conformance {

/// The listing of a stream of any codec, which assembles to the same bytes. A codec that has no
/// statements of its own gets comments, then the bytes. For an invalid stream it then throws the
/// DataError that the listing shows.
void write_listing(const Codec& codec, bool raw, ByteView stream, const Settings& settings,
                   std::ostream& output);

}  // namespace lzcheck::conformance
