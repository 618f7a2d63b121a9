#include "support/io/scratch_folder.hpp"

#include <cstdlib>
#include <filesystem>

#include "support/io/system_error.hpp"

namespace lzcheck::inline support {
namespace {

std::string make_unique_folder() {
  const char* const chosen = std::getenv("TMPDIR");
  const std::string parent = chosen != nullptr && *chosen != '\0' ? chosen : "/tmp";
  std::string path = std::filesystem::absolute(parent + "/lzcheck-XXXXXX").string();
  if (mkdtemp(path.data()) == nullptr) throw_system_error("make a temporary folder in", parent);
  return path;
}

}  // namespace

ScratchFolder::ScratchFolder()
    : path_(make_unique_folder()), on_interruption_([this] { remove(); }) {}

void ScratchFolder::remove() const {
  std::error_code ignored;
  std::filesystem::remove_all(path_, ignored);
}

}  // namespace lzcheck::inline support
