#pragma once

#include <string_view>

namespace lzcheck::conformance {

/// This release, as "MAJOR.MINOR.PATCH".
std::string_view version();

}  // namespace lzcheck::conformance
