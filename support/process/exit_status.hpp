#pragma once

#include <optional>
#include <string>

namespace lzcheck::inline support {

/// How a process ended: with an exit code or by a signal.
struct ExitStatus {
  std::optional<int> code = {};
  std::optional<int> signal = {};
};

/// Reads the shell's exit code of 128 + N as the signal N that ended its command.
ExitStatus through_shell(ExitStatus status);

/// "exit code 3", "signal 11 (Segmentation fault)".
std::string describe(const ExitStatus& status);

}  // namespace lzcheck::inline support
