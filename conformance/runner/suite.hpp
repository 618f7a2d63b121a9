#pragma once

#include <string>
#include <vector>

#include "conformance/runner/case.hpp"
#include "conformance/runner/extra_files.hpp"

namespace lzcheck::conformance {

/// What need not be built. The suite has at least the cases that pass both of these.
struct Shortcut {
  std::vector<std::string> filters = {};
  bool quick = false;
};

/// The cases for a subject, in the order of a report: for the decoder and then for the encoder, the
/// user's own files and then the codec's.
std::vector<CaseGroup> build_suite(const CaseScope& scope, bool large, const ExtraFiles& extra = {},
                                   const Shortcut& shortcut = {});

}  // namespace lzcheck::conformance
