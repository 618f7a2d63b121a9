#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <utility>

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

/// While it lives, an interruption waits. So does every other thread that makes or drops an
/// OnInterruption.
class Uninterrupted {
 public:
  Uninterrupted();
  Uninterrupted(const Uninterrupted&) = delete;
  Uninterrupted& operator=(const Uninterrupted&) = delete;
  ~Uninterrupted();
};

/// Calls `deliver` exactly once: with the result of `work`, or with that of `so_far` if the program
/// is interrupted first.
template <class Work, class SoFar, class Deliver>
void deliver_even_if_interrupted(const Work& work, const SoFar& so_far, const Deliver& deliver) {
  std::optional<OnInterruption> partial(std::in_place, [&] { deliver(so_far()); });
  auto whole = work();
  const Uninterrupted uninterrupted;
  partial.reset();
  deliver(std::move(whole));
}

/// Runs every clean-up, newest first. A program calls this from an ordinary thread, just before it
/// dies of a signal: from then on, any other thread that makes or drops an OnInterruption waits for
/// ever. So a subject that a clean-up kills is never reported as a crash.
void clean_up_after_interruption();

}  // namespace lzcheck::inline support
