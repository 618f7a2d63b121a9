#pragma once

#include "conformance/formats/range/range_coded_suite.hpp"

namespace lzcheck::conformance {

/// The invalid LZPP payloads.
void add_lzpp_faults(RangeCodedSuite& suite);

}  // namespace lzcheck::conformance
