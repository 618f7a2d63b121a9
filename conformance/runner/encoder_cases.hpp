#pragma once

#include "conformance/runner/case.hpp"
#include "conformance/vectors/encoder_inputs.hpp"

namespace lzcheck::conformance {

/// The input as it is and, for an adapter, in each way that the protocol can ask for. The plain
/// case is tried at each of `levels`, or with no level if there are none.
CaseGroup encoder_cases(const EncoderInput& input, const Requirements& requirements,
                        const std::vector<int>& levels, bool for_adapter);

}  // namespace lzcheck::conformance
