#include "support/io/input_file.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include "support/io/system_error.hpp"
#include "support/text/escape.hpp"

namespace lzcheck::inline support {

InputFile::InputFile(const std::string& path) : buffer_(256 * kibibyte) {
  const bool standard = path.empty() || path == "-";
  name_ = standard ? "standard input" : path;
  descriptor_.reset(standard ? fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0)
                             : open(path.c_str(), O_RDONLY | O_CLOEXEC));
  if (descriptor_.get() < 0) throw_system_error("read", name_);
  struct stat status = {};
  if (fstat(descriptor_.get(), &status) == 0 && S_ISREG(status.st_mode)) {
    size_ = static_cast<std::uint64_t>(status.st_size);
  }
}

ByteView InputFile::next() {
  while (true) {
    const ssize_t count = read(descriptor_.get(), buffer_.data(), buffer_.size());
    if (count >= 0) return ByteView(buffer_).first(static_cast<std::size_t>(count));
    if (errno != EINTR) throw_system_error("read", name_);
  }
}

Bytes read_file(const std::string& path, std::size_t max_size) {
  InputFile file(path);
  const auto check = [&](std::uint64_t size) {
    if (size <= max_size) return;
    throw UsageError(file.name() + " is longer than the limit of " + counted(max_size, "byte"));
  };
  check(file.size().value_or(0));
  Bytes bytes;
  bytes.reserve(file.size().value_or(0));
  for (ByteView chunk = file.next(); !chunk.empty(); chunk = file.next()) {
    check(bytes.size() + chunk.size());
    append(bytes, chunk);
  }
  return bytes;
}

}  // namespace lzcheck::inline support
