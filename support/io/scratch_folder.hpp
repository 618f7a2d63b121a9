#pragma once

#include <string>

#include "support/process/interruption.hpp"

namespace lzcheck::inline support {

/// A private temporary folder, removed with all it holds at the end or on interruption.
class ScratchFolder {
 public:
  ScratchFolder();
  ScratchFolder(const ScratchFolder&) = delete;
  ScratchFolder& operator=(const ScratchFolder&) = delete;
  ~ScratchFolder() { remove(); }

  const std::string& path() const { return path_; }

 private:
  void remove() const;

  std::string path_;
  OnInterruption on_interruption_;
};

}  // namespace lzcheck::inline support
