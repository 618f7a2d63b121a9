#include "cli/outputs.hpp"

#include <algorithm>
#include <filesystem>
#include <iostream>
#include <set>
#include <utility>

#include "lzcheck/error.hpp"

namespace lzcheck::cli {
namespace {

bool means_stdout(const std::string& path) { return path == "-" || path == "/dev/stdout"; }

std::string identity_of(const std::string& path) {
  std::error_code error;
  const auto resolved = std::filesystem::weakly_canonical(std::filesystem::absolute(path), error);
  return error ? path : resolved.string();
}

}  // namespace

void refuse_overwriting(const std::vector<std::string>& reports,
                        const std::vector<std::string>& inputs) {
  if (std::ranges::count_if(reports, means_stdout) > 1) {
    throw UsageError("only one report can go to standard output");
  }
  std::set<std::string> taken;
  for (const std::string& path : inputs) {
    if (!path.empty()) taken.insert(identity_of(path));
  }
  for (const std::string& path : reports) {
    if (path.empty() || means_stdout(path) || path == "/dev/null") continue;
    if (!taken.insert(identity_of(path)).second) {
      throw UsageError("a report would overwrite " + path + ", which another argument names");
    }
  }
}

Outputs::Outputs(const std::vector<std::string>& reports, const std::vector<std::string>& inputs)
    : stdout_is_taken_(std::ranges::any_of(reports, means_stdout)) {
  refuse_overwriting(reports, inputs);
  for (const std::string& path : reports) {
    if (!path.empty()) files_.emplace(path, path);
  }
}

Outputs::~Outputs() {
  files_.clear();
  release_text();
}

void Outputs::print(const std::string& text) {
  text_ += text;
  release_text();
}

void Outputs::release_text() {
  if (!files_.empty()) return;
  (stdout_is_taken_ ? std::cerr : std::cout) << std::exchange(text_, "") << std::flush;
}

void Outputs::write(const std::string& path, const std::function<std::string()>& render) {
  const auto entry = files_.extract(path);
  if (!entry) return;
  entry.mapped().write(as_bytes(render()));
  entry.mapped().commit();
  release_text();
}

}  // namespace lzcheck::cli
