#pragma once

#include <string>
#include <vector>

#include "lzcheck/bytes.hpp"

namespace lzcheck::inline support {

struct ProgramRun {
  bool succeeded;
  double cpu_seconds;
  Bytes output;
};

/// Runs a program with the paths of `inputs`, as regular files in memory, after its `words`. Its
/// environment is empty, since variables such as GZIP and XZ_OPT would add options. Unless
/// `keep_output`, its standard output goes to /dev/null. Throws UsageError if it cannot be started.
ProgramRun run_on_files(std::vector<std::string> words, const std::vector<Bytes>& inputs,
                        bool keep_output = true);

}  // namespace lzcheck::inline support
