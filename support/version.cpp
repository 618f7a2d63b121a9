#include "support/version.hpp"

namespace lzcheck::conformance {

std::string_view version() { return LZCHECK_VERSION; }

}  // namespace lzcheck::conformance
