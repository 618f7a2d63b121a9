#include "cli/bench/outputs.hpp"

#include <filesystem>
#include <iostream>
#include <set>

#include "cli/terminal.hpp"
#include "lzcheck/error.hpp"

namespace lzcheck::cli {
namespace {

std::string identity_of(const std::string& path) {
  std::error_code error;
  const auto resolved = std::filesystem::weakly_canonical(std::filesystem::absolute(path), error);
  return error ? path : resolved.string();
}

}  // namespace

Outputs::Outputs(const std::vector<std::string>& paths, const std::vector<std::string>& inputs) {
  std::set<std::string> taken;
  for (const std::string& path : inputs) {
    if (!path.empty() && path != "-") taken.insert(identity_of(path));
  }
  for (const std::string& path : paths) {
    if (path.empty()) continue;
    if (!taken.insert(identity_of(path)).second) {
      throw UsageError("a report would overwrite " + path + ", which another argument names");
    }
    files_.try_emplace(path, path);
  }
}

void Outputs::print(const std::string& text) const {
  if (!files_.contains("-") && !files_.contains("/dev/stdout")) std::cout << text << std::flush;
}

void Outputs::write(const std::string& path, const std::string& report) {
  conformance::OutputFile& file = files_.at(path);
  file.write(as_bytes(report));
  file.commit();
}

std::string highlight_verdict(std::string_view word) {
  static const std::map<std::string_view, Color> colors = {
      {"slower", Color::red},          {"larger", Color::red},     {"error", Color::red},
      {"FAIL", Color::red},            {"faster", Color::green},   {"smaller", Color::green},
      {"PASS", Color::green},          {"inconclusive", Color::yellow}, {"warning", Color::yellow}};
  return colors.contains(word) ? colored(colors.at(word), word) : std::string(word);
}

}  // namespace lzcheck::cli
