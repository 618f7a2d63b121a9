#pragma once

#include <fmt/core.h>

#include "conformance/formats/deflate/builder/phrases.hpp"
#include "conformance/formats/deflate/vectors/suite.hpp"
#include "support/text/escape.hpp"

// One function for each file in this folder. Each adds what applies to the suite's framing.
namespace lzcheck::conformance::flate {

using fmt::format;

void add_blocks(Suite& suite);
void add_matches(Suite& suite);
void add_code_shapes(Suite& suite);
void add_headers(Suite& suite);
void add_successions(Suite& suite);
void add_input_borders(Suite& suite);
void add_scale(Suite& suite);
void add_dictionaries(Suite& suite);
void add_bad_blocks(Suite& suite);
void add_bad_headers(Suite& suite);
void add_bad_data(Suite& suite);
void add_late_faults(Suite& suite);
void add_cuts(Suite& suite);
void add_checksums(Suite& suite);
void add_zlib_headers(Suite& suite);
void add_gzip_headers(Suite& suite);
void add_members(Suite& suite);
void add_long_matches(Suite& suite);

/// The large set, from scale.cpp.
void add_large(Suite& suite);

}  // namespace lzcheck::conformance::flate
