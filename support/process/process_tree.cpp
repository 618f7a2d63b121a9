#include "support/process/process_tree.hpp"

#include <algorithm>

#include "support/system/system.hpp"

namespace lzcheck::inline support {
namespace {

Processes with_descendants(Processes tree) {
  for (std::size_t i = 0; i < tree.size(); ++i) {
    for (const pid_t child : children_of(tree[i])) tree.push_back(child);
  }
  return tree;
}

}  // namespace

Processes children_of(pid_t parent) { return os::children_of(parent); }

double cpu_seconds_of(const Processes& roots) {
  double seconds = 0;
  for (const pid_t process : with_descendants(roots))
    seconds += os::cpu_seconds_of_process(process);
  return seconds;
}

std::uint64_t peak_bytes_of(const Processes& roots) {
  std::uint64_t peak = 0;
  for (const pid_t process : with_descendants(roots)) {
    peak = std::max(peak, os::peak_bytes_of_process(process).value_or(0));
  }
  return peak;
}

}  // namespace lzcheck::inline support
