#pragma once

#include <string>
#include <vector>

#include "conformance/runner/case.hpp"
#include "conformance/vectors/encoder_inputs.hpp"

// `--extra`: a user's own streams, listings and encoder inputs, and what `--save` wrote. The rules
// for their names are in docs/verify.md.
namespace lzcheck::conformance {

/// The part of an id that stands before the name of such a file.
inline constexpr std::string_view extra_family = "extra";

inline bool is_extra_case(std::string_view id) {
  return id.find('/' + std::string(extra_family) + '/') != id.npos;
}

struct ExtraStream {
  Vector vector;  ///< Graded by the reference.
  std::optional<CallOptions> saved_call;
};

struct ExtraInput {
  EncoderInput input;
  std::optional<CallOptions> saved_call;
};

struct ExtraFiles {
  std::vector<ExtraStream> streams;
  std::vector<ExtraInput> inputs;
};

/// Each path is a file or a folder. Throws UsageError for one that cannot be read, or that holds
/// nothing for a subject of these capabilities.
ExtraFiles read_extra_files(const std::vector<std::string>& paths, const Requirements& requirements,
                            const Capabilities& capabilities);

}  // namespace lzcheck::conformance
