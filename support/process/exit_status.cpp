#include "support/process/exit_status.hpp"

#include <csignal>
#include <cstring>

namespace lzcheck::inline support {

ExitStatus through_shell(ExitStatus status) {
  const int number = status.code.value_or(0) - 128;
  if (number > 0 && number < NSIG) status.signal = number;
  return status;
}

std::string describe(const ExitStatus& status) {
  if (!status.signal) return "exit code " + std::to_string(status.code.value_or(0));
  return "signal " + std::to_string(*status.signal) + " (" + strsignal(*status.signal) + ")";
}

}  // namespace lzcheck::inline support
