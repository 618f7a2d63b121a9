#include "support/testing/guarded_bytes.hpp"

#include <sys/mman.h>
#include <unistd.h>

#include <algorithm>

#include "support/io/system_error.hpp"

namespace lzcheck::inline support {

GuardedBytes::GuardedBytes(std::size_t capacity)
    : page_(static_cast<std::size_t>(sysconf(_SC_PAGESIZE))) {
  const std::size_t size = (capacity / page_ + 1) * page_;
  void* const pages =
      mmap(nullptr, size + 2 * page_, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (pages == MAP_FAILED) throw_system_error("map", "guarded memory");
  usable_ = {static_cast<std::uint8_t*>(pages) + page_, size};
  if (mprotect(usable_.data(), size, PROT_READ | PROT_WRITE) != 0) {
    throw_system_error("unprotect", "guarded memory");
  }
}

GuardedBytes::~GuardedBytes() { munmap(usable_.data() - page_, usable_.size() + 2 * page_); }

ByteBuffer GuardedBytes::at_end(ByteView bytes) {
  const ByteBuffer place = usable_.last(bytes.size());
  std::ranges::copy(bytes, place.begin());
  return place;
}

ByteBuffer GuardedBytes::at_start(ByteView bytes) {
  const ByteBuffer place = usable_.first(bytes.size());
  std::ranges::copy(bytes, place.begin());
  return place;
}

}  // namespace lzcheck::inline support
