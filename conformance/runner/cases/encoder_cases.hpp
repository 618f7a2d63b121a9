#pragma once

#include "conformance/runner/case.hpp"
#include "conformance/vectors/encoder_inputs.hpp"

namespace lzcheck::conformance {

/// An input's case, then its variants that each vary one thing.
CaseGroup encoder_cases(const CaseScope& scope, const EncoderInput& input);

/// A case of that family with no calls yet. `twist` is a sentence on what the family adds.
Case encoder_case(const Requirements& requirements, const EncoderInput& input,
                  std::string_view family, std::string_view twist = "");

}  // namespace lzcheck::conformance
