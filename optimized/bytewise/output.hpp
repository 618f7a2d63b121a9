#pragma once

#include <algorithm>
#include <cstdint>

#include "lzcheck/stream.hpp"

namespace lzcheck::optimized::bytewise {

/// Where a coder writes: the caller's buffer, a vector that grows, or a window that slides and
/// feeds a sink. The room from `next` to `end` may be scribbled on, and never exceeds the limit.
class Output {
 public:
  Output(ByteBuffer buffer, std::uint64_t limit)
      : next(buffer.data()),
        end(next + std::min<std::uint64_t>(buffer.size(), limit)),
        begin_(next),
        limit_(room()) {}

  /// Without a sink, `storage` keeps all the output.
  Output(Bytes& storage, Sink* sink, std::uint64_t limit)
      : storage_(&storage), sink_(sink), limit_(limit) {}

  std::size_t room() const { return static_cast<std::size_t>(end - next); }
  std::uint64_t size() const { return dropped_ + filled(); }

  /// Makes room for `count` more bytes, or as many as the limit allows, and says whether all fit.
  /// That may move the output.
  bool make_room(std::uint64_t count) { return count <= room() || grow(count); }

  /// Passes on what is new. The last `history` bytes stay in place before `next`.
  void deliver(std::size_t history) {
    if (sink_ != nullptr) deliver_to_sink(history);
  }

  std::uint8_t* next = nullptr;
  std::uint8_t* end = nullptr;

 private:
  std::size_t filled() const { return static_cast<std::size_t>(next - begin_); }
  bool grow(std::uint64_t count);
  void deliver_to_sink(std::size_t history);
  void point_at_storage(std::size_t filled);

  std::uint8_t* begin_ = nullptr;
  Bytes* storage_ = nullptr;
  Sink* sink_ = nullptr;
  std::uint64_t limit_;
  std::uint64_t dropped_ = 0;  ///< The bytes that have slid out.
  std::size_t delivered_ = 0;  ///< Of those that are still there.
};

}  // namespace lzcheck::optimized::bytewise
