#include "support/io/output_file.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <atomic>
#include <climits>
#include <filesystem>
#include <tuple>
#include <utility>

#include "support/io/system_error.hpp"
#include "support/text/numbers.hpp"

namespace lzcheck::inline support {
namespace {

/// The open descriptor that `path` stands for. The file behind it is the shell's, and may be one
/// that is being appended to, so it must not be replaced.
std::optional<int> descriptor_named(std::string_view path) {
  if (path.empty() || path == "-" || path == "/dev/stdout") return STDOUT_FILENO;
  if (path == "/dev/stderr") return STDERR_FILENO;
  for (const std::string_view folder : {"/dev/fd/", "/proc/self/fd/"}) {
    if (path.starts_with(folder)) return number_in_range(path.substr(folder.size()), 0, INT_MAX);
  }
  return std::nullopt;
}

/// A rename has to replace the file that a symbolic link names, whether it exists yet or not.
std::string resolve_links(std::filesystem::path path) {
  while (std::filesystem::is_symlink(path)) {
    path = path.parent_path() / std::filesystem::read_symlink(path);
  }
  return path.string();
}

}  // namespace

OutputFile::OutputFile(const std::string& path, const std::vector<std::string>& sources)
    : name_(path) {
  struct stat old = {};
  if (const std::optional<int> named = descriptor_named(path)) {
    if (named == STDOUT_FILENO) name_ = "standard output";
    descriptor_ = fcntl(*named, F_DUPFD_CLOEXEC, 0);
  } else if (stat(path.c_str(), &old) != 0) {
    if (errno == ENOENT) open_new(sources);
  } else if (!S_ISREG(old.st_mode)) {
    descriptor_ = open(path.c_str(), O_WRONLY | O_CLOEXEC);
  } else if (access(path.c_str(), W_OK) == 0) {
    open_temporary(0600);
    if (descriptor_ >= 0) {
      // Only root may change a file's owner; for others it is enough that the file is written.
      std::ignore = fchown(descriptor_, old.st_uid, old.st_gid);
      fchmod(descriptor_, old.st_mode & 0777);
    }
  }
  if (descriptor_ < 0) throw_system_error("write", name_);
}

void OutputFile::open_new(const std::vector<std::string>& sources) {
  std::vector<struct stat> files;
  mode_t mode = 0666;
  for (const std::string& source : sources) {
    struct stat status = {};
    const int error = source.empty() || source == "-" ? fstat(STDIN_FILENO, &status)
                                                      : stat(source.c_str(), &status);
    if (error != 0 || !S_ISREG(status.st_mode)) continue;
    files.push_back(status);
    // A read-only source is no secret, so whoever may read it may write the copy, umask permitting.
    const mode_t readers = status.st_mode & 0044;
    mode &= 0600 | readers | readers >> 1;
  }
  open_temporary(mode);
  struct stat own = {};
  if (descriptor_ < 0 || (mode & S_IROTH) != 0 || fstat(descriptor_, &own) != 0) return;
  // The permissions of a source's group are not for another group.
  for (const struct stat& file : files) {
    if (file.st_gid != own.st_gid) fchmod(descriptor_, own.st_mode & 0700);
  }
}

void OutputFile::open_temporary(unsigned mode) {
  target_ = resolve_links(name_);
  static std::atomic<unsigned> serial = 0;
  do {
    const std::string name =
        ".lzcheck-" + std::to_string(getpid()) + "-" + std::to_string(++serial);
    temporary_ = std::filesystem::path(target_).replace_filename(name).string();
    removal_.emplace([temporary = temporary_] { unlink(temporary.c_str()); });
    descriptor_ = open(temporary_.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, mode);
  } while (descriptor_ < 0 && errno == EEXIST);
}

OutputFile::~OutputFile() {
  if (descriptor_ >= 0) close(descriptor_);
  if (!temporary_.empty()) unlink(temporary_.c_str());
}

void OutputFile::write(ByteView chunk) { write_all(descriptor_, chunk, name_); }

void write_all(int descriptor, ByteView chunk, const std::string& name) {
  while (!chunk.empty()) {
    const ssize_t count = ::write(descriptor, chunk.data(), chunk.size());
    if (count < 0 && errno != EINTR) throw_system_error("write", name);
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

}  // namespace lzcheck::inline support
