#pragma once

#include "conformance/runner/case.hpp"
#include "conformance/vectors/encoder_inputs.hpp"

// Encoder cases that cross settings, call sequences and kinds of input: docs/adapters.md.
namespace lzcheck::conformance {

/// On generated data. A subject that has no capability but levels gets none.
std::vector<Case> crossed_cases(const CaseScope& scope,
                                const std::vector<std::string>& filters = {});

/// The same on a user's own input, as variants of its case.
std::vector<Case> crossed_variants(const CaseScope& scope, const EncoderInput& input);

/// Whether the case is one that only some subjects have, even among those with its capabilities.
bool is_crossed_case(std::string_view id);

}  // namespace lzcheck::conformance
