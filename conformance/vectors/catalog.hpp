#pragma once

#include "conformance/registry/registry.hpp"

namespace lzcheck::conformance {

struct VectorChoice {
  bool raw = false;  ///< A container codec's bare payloads, "CODEC/raw/...", not its containers.
  bool large = false;
  std::optional<Parameters> parameters = {};  ///< See Codec::vectors_for.
  Wanted wanted = {};
};

/// A codec's vectors as users meet them.
std::vector<Vector> vectors_of(const Codec& codec, const VectorChoice& choice = {});

/// Containers and bare payloads together.
std::vector<Vector> every_vector_of(const Codec& codec, bool large, const Wanted& wanted = {});

/// The ending of a file that holds a stream: ".gz".
std::string stream_suffix(const Codec& codec, bool raw);

}  // namespace lzcheck::conformance
