#pragma once

#include <cstdint>
#include <functional>

namespace lzcheck::inline support {

/// While it lives, `clean_up` is among the things that clean_up_after_interruption() does.
class OnInterruption {
 public:
  explicit OnInterruption(std::function<void()> clean_up);
  OnInterruption(const OnInterruption&) = delete;
  OnInterruption& operator=(const OnInterruption&) = delete;
  ~OnInterruption();

 private:
  std::uint64_t key_;
};

/// Runs every clean-up, newest first. A program calls this from an ordinary thread, just before it
/// dies of a signal: from then on, a thread that makes or drops an OnInterruption waits for ever.
void clean_up_after_interruption();

}  // namespace lzcheck::inline support
