#pragma once

#include <array>

#include "conformance/runner/case.hpp"
#include "conformance/vectors/encoder_inputs.hpp"

namespace lzcheck::conformance {

/// The families whose cases are named for an encoder input.
inline constexpr std::array<std::string_view, 8> encoder_input_families = {
    "encode",       "encode-options", "encode-chunked-input", "encode-chunked-output",
    "encode-flush", "encode-window",  "encode-dictionary",    "encode-reuse"};

/// An input's case, then its variants that each vary one thing.
CaseGroup encoder_cases(const CaseScope& scope, const EncoderInput& input);

/// A case of that family with no calls yet. `twist` is a sentence on what the family adds.
Case encoder_case(const Requirements& requirements, const EncoderInput& input,
                  std::string_view family, std::string_view twist = "");

}  // namespace lzcheck::conformance
