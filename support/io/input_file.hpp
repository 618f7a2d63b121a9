#pragma once

#include <optional>
#include <string>

#include "lzcheck/limits.hpp"
#include "lzcheck/stream.hpp"
#include "support/io/descriptor.hpp"

namespace lzcheck::inline support {

/// Reads a file, or standard input where the path is empty or "-". Throws UsageError.
class InputFile final : public Source {
 public:
  explicit InputFile(const std::string& path);

  ByteView next() override;

  /// The path, or "standard input".
  const std::string& name() const { return name_; }

  /// Known for a regular file only.
  std::optional<std::uint64_t> size() const { return size_; }

 private:
  std::string name_;
  Descriptor descriptor_;
  std::optional<std::uint64_t> size_;
  Bytes buffer_;
};

/// The whole of an InputFile. Throws UsageError as soon as it proves longer than `max_size`.
Bytes read_file(const std::string& path, std::size_t max_size = max_payload_data);

}  // namespace lzcheck::inline support
