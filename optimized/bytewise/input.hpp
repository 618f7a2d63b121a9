#pragma once

#include <algorithm>
#include <cstdint>
#include <string>

#include "lzcheck/error.hpp"
#include "lzcheck/stream.hpp"

namespace lzcheck::optimized::bytewise {

/// The most data that a codec takes which has to hold all of it in memory.
inline constexpr std::size_t max_whole_data = std::size_t{1} << 30;

/// Throws the DataError for a field that starts at this byte.
[[noreturn]] void refuse(ErrorKind kind, std::uint64_t offset, const std::string& cause);

/// The errors that both formats have. Compressed data `is_inside` a frame or a chunk, or is the
/// whole stream.
[[noreturn]] void refuse_cut(std::uint64_t end, bool is_inside);
[[noreturn]] void refuse_offset(std::uint64_t match_offset, std::uint64_t reach,
                                std::uint64_t offset);
[[noreturn]] void refuse_limit(std::uint64_t offset);

/// Hands out counted bytes in one piece. They are a view of the caller's own memory wherever one
/// chunk holds them, and are gathered only across chunks, in memory that grows as they arrive.
class Input {
 public:
  explicit Input(ByteView all) : chunk_(all) {}
  explicit Input(Source& source) : source_(&source) {}

  /// The next `count` bytes, or all that are left. Any view is valid until the next call.
  ByteView peek(std::size_t count) {
    if (held_.empty() && (chunk_.size() >= count || source_ == nullptr)) [[likely]] {
      return chunk_.first(std::min(count, chunk_.size()));
    }
    return gather(count);
  }

  ByteView take_up_to(std::size_t count) {
    const ByteView bytes = peek(count);
    ByteView& from = held_.empty() ? chunk_ : held_;
    from = from.subspan(bytes.size());
    offset_ += bytes.size();
    return bytes;
  }

  /// These throw DataError if the input ends first.
  ByteView take(std::size_t count) {
    const ByteView bytes = take_up_to(count);
    if (bytes.size() < count) refuse_cut(offset_, false);
    return bytes;
  }
  void skip(std::uint64_t count);

  /// For an encoder. Throws UsageError, which names `what`, past `max_whole_data`.
  ByteView take_all_data(const char* what);

  bool at_end() { return peek(1).empty(); }
  std::uint64_t offset() const { return offset_; }

 private:
  ByteView gather(std::size_t count);

  Source* source_ = nullptr;  ///< Null once there are no more chunks.
  ByteView chunk_;
  Bytes gathered_;
  ByteView held_;  ///< The end of `gathered_`, which comes before `chunk_`.
  std::uint64_t offset_ = 0;
};

}  // namespace lzcheck::optimized::bytewise
