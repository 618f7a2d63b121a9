#pragma once

#include <map>
#include <string>
#include <vector>

#include "conformance/io/output_file.hpp"

namespace lzcheck::cli {

/// The text on standard output, and the reports that options ask for. They are opened at once, so
/// that a path that cannot be written is refused before the work.
class Outputs {
 public:
  /// An empty path is a report that is not wanted. Throws UsageError for one that would overwrite
  /// another, or one of `inputs`.
  Outputs(const std::vector<std::string>& paths, const std::vector<std::string>& inputs);

  /// Unless a report goes to standard output.
  void print(const std::string& text) const;

  void write(const std::string& path, const std::string& report);

 private:
  std::map<std::string, conformance::OutputFile> files_;
};

/// Colours a verdict for a terminal.
std::string highlight_verdict(std::string_view word);

}  // namespace lzcheck::cli
