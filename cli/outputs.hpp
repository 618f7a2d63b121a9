#pragma once

#include <functional>
#include <map>
#include <string>
#include <vector>

#include "support/io/output_file.hpp"

namespace lzcheck::cli {

/// Throws UsageError if one of `reports` would overwrite another, or one of `inputs`. An empty path
/// is a file that is not wanted.
void refuse_overwriting(const std::vector<std::string>& reports,
                        const std::vector<std::string>& inputs);

/// A command's text, and the reports that its options ask for. They are opened at once, so that a
/// path that cannot be written is refused before the work.
class Outputs {
 public:
  /// Throws UsageError, as refuse_overwriting() does too.
  Outputs(const std::vector<std::string>& reports, const std::vector<std::string>& inputs);
  Outputs(const Outputs&) = delete;
  Outputs& operator=(const Outputs&) = delete;
  ~Outputs();

  /// Whether a report goes to standard output. The text then goes to standard error.
  bool stdout_is_taken() const { return stdout_is_taken_; }

  /// The text is held back until the reports are written or abandoned, because a reader that closes
  /// the pipe early, as `head` does, ends the program with SIGPIPE.
  void print(const std::string& text);

  /// Does nothing for an empty path.
  void write(const std::string& path, const std::function<std::string()>& render);

 private:
  void release_text();

  std::multimap<std::string, OutputFile> files_;
  std::string text_;
  bool stdout_is_taken_ = false;
};

}  // namespace lzcheck::cli
