#pragma once

#include "conformance/vectors/range_coded_suite.hpp"

namespace lzcheck::conformance {

/// The invalid LZPP payloads.
void add_lzpp_faults(RangeCodedSuite& suite);

}  // namespace lzcheck::conformance
