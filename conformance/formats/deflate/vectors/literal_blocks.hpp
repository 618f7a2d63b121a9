#pragma once

#include "conformance/vectors/page_suite.hpp"

namespace lzcheck::conformance::flate {

/// For the formats that keep Deflate's headers and literals but have matches of their own: streams
/// of one fixed or dynamic block with no match, valid or with one fault, that rest on `section`.
/// With `needs_all_distances`, each header has a codeword for all 30 distance symbols.
void add_literal_blocks(PageSuite& suite, std::string_view section, bool needs_all_distances);

}  // namespace lzcheck::conformance::flate
