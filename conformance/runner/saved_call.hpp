#pragma once

#include <string>

#include "conformance/subjects/call_options.hpp"

// The call that showed a finding, as files beside its stream or input: STEM.calls has its words as
// in a request, and STEM.earlier and STEM.earlier-dictionary what a reused object was given before.
namespace lzcheck::conformance {

/// Removes the files of an older call. A call with no options has none.
void save_call(const std::string& stem, const CallOptions& call);

/// None if there is no STEM.calls. Throws UsageError.
std::optional<CallOptions> load_call(const std::string& stem);

}  // namespace lzcheck::conformance
