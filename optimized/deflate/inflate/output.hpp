#pragma once

#include <cstddef>
#include <cstdint>

namespace lzcheck::optimized::inflate {

/// Room for decoded bytes. The earlier output, or at least its last history_size() bytes, lies just
/// before `next`. Wide copies leave garbage between `next` and `end`, and in the `spare`
/// bytes after that, and touch nothing beyond.
struct Output {
  std::uint8_t* next;
  std::uint8_t* end;
  std::size_t spare = 0;

  std::size_t room() const { return static_cast<std::size_t>(end - next); }
};

/// Why a reader returns.
enum class Stop {
  finished,
  needs_input,  ///< The chunk is used up.
  needs_room,   ///< The output is full, and the stream has another byte for it.
};

}  // namespace lzcheck::optimized::inflate
