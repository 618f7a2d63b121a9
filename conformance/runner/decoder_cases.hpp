#pragma once

#include "conformance/runner/case.hpp"

namespace lzcheck::conformance {

/// The vector as it is and, for an adapter, in each way that the protocol can ask for.
CaseGroup decoder_cases(const Vector& vector, bool for_adapter);

/// "gzip/stored/empty" in `family` is "gzip/FAMILY/stored/empty".
std::string variant_id(std::string_view id, std::string_view family);

}  // namespace lzcheck::conformance
