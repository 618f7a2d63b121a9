#pragma once

#include "conformance/registry/registry.hpp"

namespace lzcheck::conformance {

/// The listing of a stream of any codec, which assembles to the same bytes. Only the Deflate family
/// has statements of its own; for the others it is comments, then the bytes. For an invalid stream
/// it then throws the DataError that the listing shows.
void write_listing(const Codec& codec, bool raw, ByteView stream, const Settings& settings,
                   std::ostream& output);

}  // namespace lzcheck::conformance
