#pragma once

#include <string>

#include "bench/tracker/ab.hpp"

// One run of a shell command, with no input and its output thrown away. Each of these throws
// UsageError if the command fails or takes longer than `timeout` seconds; `role` names it there.
namespace lzcheck::tracker {

Cost time_command(std::string_view role, const std::string& command, double timeout);

/// Under valgrind, over all the processes that the command starts.
Cost count_instructions(std::string_view role, const std::string& command, double timeout);

}  // namespace lzcheck::tracker
