#pragma once

#include <string>

#include "bench/tracker/ab.hpp"

// One run of a shell command, with no input and its output thrown away. Each of these throws
// UsageError if the command fails or takes longer than `timeout` seconds; `role` names it there.
namespace lzcheck::tracker {

Cost time_command(std::string_view role, const std::string& command, double timeout);

/// Under valgrind, over all the processes that the command starts.
Cost count_instructions(std::string_view role, const std::string& command, double timeout);

/// Throws UsageError unless valgrind is installed.
void require_valgrind();

/// The CPU seconds of all the children that this process has waited for.
double cpu_time_of_children();

}  // namespace lzcheck::tracker
