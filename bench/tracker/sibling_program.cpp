#include "bench/tracker/sibling_program.hpp"

#include <filesystem>

#include "lzcheck/error.hpp"
#include "support/system/system.hpp"

namespace lzcheck::tracker {

std::string sibling_program(const std::string& name) {
  const auto path = std::filesystem::path(os::program_path()).replace_filename(name);
  if (std::filesystem::exists(path)) return path.string();
  throw UsageError("there is no " + path.string() +
                   ": lzcheck was built without -DLZCHECK_BUILD_BENCHMARKS=ON; in a checkout, "
                   "`scripts/run bench run` adds it");
}

}  // namespace lzcheck::tracker
