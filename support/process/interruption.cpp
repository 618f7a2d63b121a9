#include "support/process/interruption.hpp"

#include <exception>
#include <map>
#include <mutex>

namespace lzcheck::inline support {
namespace {

struct CleanUps {
  std::recursive_mutex mutex;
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

Uninterrupted::Uninterrupted() { clean_ups().mutex.lock(); }

Uninterrupted::~Uninterrupted() { clean_ups().mutex.unlock(); }

void clean_up_after_interruption() {
  clean_ups().mutex.lock();
  auto& pending = clean_ups().newest_first;
  while (!pending.empty()) {
    try {
      pending.extract(pending.begin()).mapped()();
    } catch (const std::exception&) {
      // A report that cannot be written must not leave a subject running.
    }
  }
}

}  // namespace lzcheck::inline support
