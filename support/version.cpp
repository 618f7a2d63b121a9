#include "lzcheck/lzcheck.hpp"

namespace lzcheck {

std::string_view version() { return LZCHECK_VERSION; }

}  // namespace lzcheck
