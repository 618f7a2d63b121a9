#pragma once

#include <cstddef>
#include <vector>

namespace lzcheck::conformance {

/// Rows that each give every factor one of its values, as an index below its `sizes` entry. Any
/// `strength` factors, from 1 to 3, have every combination of their values in some row. The same
/// arguments always give the same rows.
std::vector<std::vector<std::size_t>> covering_array(const std::vector<std::size_t>& sizes,
                                                     std::size_t strength);

}  // namespace lzcheck::conformance
