#include "conformance/io/output_file.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <atomic>
#include <filesystem>
#include <utility>

#include "conformance/io/system_error.hpp"

namespace lzcheck::conformance {

OutputFile::OutputFile(const std::string& path) : name_(path) {
  struct stat old = {};
  const bool exists = stat(path.c_str(), &old) == 0;
  if (path.empty() || path == "-" || path == "/dev/stdout") {
    name_ = "standard output";
    descriptor_ = fcntl(STDOUT_FILENO, F_DUPFD_CLOEXEC, 0);
  } else if (exists && !S_ISREG(old.st_mode)) {
    descriptor_ = open(path.c_str(), O_WRONLY | O_CLOEXEC);
  } else if (!exists || access(path.c_str(), W_OK) == 0) {
    // The rename has to replace the file that a symbolic link names, not the link.
    target_ = exists ? std::filesystem::canonical(path).string() : path;
    open_temporary();
    if (descriptor_ >= 0 && exists) fchmod(descriptor_, old.st_mode & 0777);
  }
  if (descriptor_ < 0) throw_system_error("write", name_);
}

void OutputFile::open_temporary() {
  static std::atomic<unsigned> serial = 0;
  do {
    const std::string name =
        ".lzcheck-" + std::to_string(getpid()) + "-" + std::to_string(++serial);
    temporary_ = std::filesystem::path(target_).replace_filename(name).string();
    removal_.emplace([temporary = temporary_] { unlink(temporary.c_str()); });
    descriptor_ = open(temporary_.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
  } while (descriptor_ < 0 && errno == EEXIST);
}

OutputFile::~OutputFile() {
  if (descriptor_ >= 0) close(descriptor_);
  if (!temporary_.empty()) unlink(temporary_.c_str());
}

void OutputFile::write(ByteView chunk) {
  while (!chunk.empty()) {
    const ssize_t count = ::write(descriptor_, chunk.data(), chunk.size());
    if (count < 0 && errno != EINTR) throw_system_error("write", name_);
    if (count > 0) chunk = chunk.subspan(static_cast<std::size_t>(count));
  }
}

void OutputFile::commit() {
  if (close(std::exchange(descriptor_, -1)) != 0) throw_system_error("write", name_);
  if (temporary_.empty()) return;
  if (rename(temporary_.c_str(), target_.c_str()) != 0) throw_system_error("write", name_);
  temporary_.clear();
}

void write_file(const std::string& path, ByteView bytes) {
  MemorySource source(bytes);
  write_file(path, source);
}

void write_file(const std::string& path, Source& source) {
  OutputFile file(path);
  for (ByteView chunk = source.next(); !chunk.empty(); chunk = source.next()) file.write(chunk);
  file.commit();
}

void make_folder(const std::string& path) {
  std::error_code error;
  std::filesystem::create_directories(path, error);
  if (error) throw UsageError("cannot make the folder " + path + ": " + error.message());
}

}  // namespace lzcheck::conformance
