#include "support/process/interruption.hpp"

#include <map>
#include <mutex>

namespace lzcheck::inline support {
namespace {

struct CleanUps {
  std::mutex mutex;
  std::map<std::uint64_t, std::function<void()>, std::greater<>> newest_first;
  std::uint64_t next_key = 0;
};

/// Never destroyed, because a signal may come while the program exits.
CleanUps& clean_ups() {
  static auto* const all = new CleanUps;
  return *all;
}

}  // namespace

OnInterruption::OnInterruption(std::function<void()> clean_up) {
  const std::lock_guard lock(clean_ups().mutex);
  key_ = clean_ups().next_key++;
  clean_ups().newest_first.emplace(key_, std::move(clean_up));
}

OnInterruption::~OnInterruption() {
  const std::lock_guard lock(clean_ups().mutex);
  clean_ups().newest_first.erase(key_);
}

void clean_up_after_interruption() {
  clean_ups().mutex.lock();
  for (const auto& [key, clean_up] : clean_ups().newest_first) clean_up();
}

}  // namespace lzcheck::inline support
