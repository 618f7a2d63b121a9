#pragma once

#include <iosfwd>

#include "conformance/container/embedded_stream.hpp"

namespace lzcheck::conformance {

/// Lists each stream of a PNG or ZIP file under a `stream` statement, or only the one whose number,
/// from 1, is `only`. It goes on after a fault, and in the end throws the first DataError.
void write_embedded_listing(const EmbeddedStreams& file, std::optional<std::size_t> only,
                            bool as_summary, std::ostream& output);

}  // namespace lzcheck::conformance
