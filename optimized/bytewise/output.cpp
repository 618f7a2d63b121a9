#include "optimized/bytewise/output.hpp"

#include <cstring>

#include "lzcheck/limits.hpp"

namespace lzcheck::optimized::bytewise {

bool Output::grow(std::uint64_t count) {
  if (storage_ == nullptr) return false;
  const std::size_t kept = filled();
  const std::uint64_t allowed = limit_ - size();
  // Growing by half keeps the copying linear.
  storage_->resize(kept +
                   std::min<std::uint64_t>(allowed, std::max<std::uint64_t>(count, kept / 2)));
  point_at_storage(kept);
  return count <= allowed;
}

void Output::deliver_to_sink(std::size_t history) {
  if (filled() > delivered_) sink_->write(ByteView(begin_, next).subspan(delivered_));
  // Sliding waits until it frees more than it moves.
  if (filled() > 4 * history) {
    std::memmove(begin_, next - history, history);
    dropped_ += filled() - history;
    point_at_storage(history);
  }
  delivered_ = filled();
}

void Output::point_at_storage(std::size_t filled) {
  begin_ = storage_->data();
  next = begin_ + filled;
  end = next + std::min<std::uint64_t>(storage_->size() - filled, limit_ - size());
}

}  // namespace lzcheck::optimized::bytewise
