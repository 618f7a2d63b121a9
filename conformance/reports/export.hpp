#pragma once

#include <string>
#include <vector>

#include "conformance/vectors/vector.hpp"

namespace lzcheck::conformance {

/// Writes plain files, `manifest.json` and `manifest.schema.json` into `folder`. Vectors that have
/// the same output share one file. Throws UsageError.
void export_vectors(const std::vector<Vector>& vectors, const std::string& folder);

}  // namespace lzcheck::conformance
