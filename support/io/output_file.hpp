#pragma once

#include <optional>
#include <string>
#include <vector>

#include "lzcheck/stream.hpp"
#include "support/process/interruption.hpp"

namespace lzcheck::inline support {

/// Writes a file through a temporary one beside it, so that without commit() the old file stays
/// whole. An empty path or "-" is standard output; devices, pipes and /dev/fd/N are written in
/// place. Unbuffered. Throws UsageError.
class OutputFile final : public Sink {
 public:
  /// `sources` are the paths of the inputs whose content it will hold, as InputFile takes them. A
  /// new file is open to nobody who is kept out of one of those. An old one keeps its permissions.
  explicit OutputFile(const std::string& path, const std::vector<std::string>& sources = {});
  OutputFile(const OutputFile&) = delete;
  OutputFile& operator=(const OutputFile&) = delete;
  ~OutputFile() override;

  void write(ByteView chunk) override;
  void commit();

 private:
  void open_new(const std::vector<std::string>& sources);
  void open_temporary(unsigned mode);

  std::string name_;
  std::string target_;
  std::string temporary_;
  std::optional<OnInterruption> removal_;
  int descriptor_ = -1;
};

/// Throws UsageError, in which the file is called `name`.
void write_all(int descriptor, ByteView chunk, const std::string& name);

void write_file(const std::string& path, ByteView bytes);
void write_file(const std::string& path, Source& source);

/// Makes a folder and its parents. Throws UsageError.
void make_folder(const std::string& path);

}  // namespace lzcheck::inline support
