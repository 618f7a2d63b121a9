#pragma once

#include <cerrno>
#include <string>
#include <system_error>

#include "lzcheck/error.hpp"

namespace lzcheck::inline support {

/// Throws "cannot ACTION OBJECT: CAUSE" for the system call that has just failed.
[[noreturn]] inline void throw_system_error(std::string_view action, std::string_view object) {
  const std::string cause = std::generic_category().message(errno);
  throw UsageError("cannot " + std::string(action) + " " + std::string(object) + ": " + cause);
}

}  // namespace lzcheck::inline support
