#pragma once

#include <string>

#include "support/process/child_process.hpp"

namespace lzcheck::inline support {

/// Reads the shell's exit code of 128 + N as the signal N that ended its command.
ExitStatus through_shell(ExitStatus status);

/// "exit code 3", "signal 11 (Segmentation fault)".
std::string describe(const ExitStatus& status);

}  // namespace lzcheck::inline support
