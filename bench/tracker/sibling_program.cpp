#include "bench/tracker/sibling_program.hpp"

#include <filesystem>

#include "lzcheck/error.hpp"

namespace lzcheck::tracker {

std::string sibling_program(const std::string& name) {
  const auto path = std::filesystem::read_symlink("/proc/self/exe").replace_filename(name);
  if (std::filesystem::exists(path)) return path.string();
  throw UsageError("there is no " + path.string() +
                   "; `scripts/run bench run` builds it, as does -DLZCHECK_BUILD_BENCHMARKS=ON");
}

}  // namespace lzcheck::tracker
