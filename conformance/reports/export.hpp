#pragma once

#include <string>
#include <vector>

#include "conformance/registry/registry.hpp"

namespace lzcheck::conformance {

/// Writes plain files, `manifest.json` and `manifest.schema.json` into `folder`. Vectors that have
/// the same output share one file. Throws UsageError.
void export_vectors(const std::vector<Vector>& vectors, const std::string& folder);

/// The text of corpus/golden/CODEC.json: the vectors of `--quick`, one a line.
std::string golden_json(const Codec& codec);

}  // namespace lzcheck::conformance
