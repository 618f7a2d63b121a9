#pragma once

#include <iosfwd>

#include "lzcheck/codec.hpp"
#include "lzcheck/framing.hpp"

namespace lzcheck::conformance {

/// Writes the listing of docs/listings.md, which assembles to the same bytes whatever they are. For
/// an invalid stream it then throws the DataError that the listing shows.
void list_deflate(Framing framing, ByteView stream, const Settings& settings, std::ostream& output);

}  // namespace lzcheck::conformance
