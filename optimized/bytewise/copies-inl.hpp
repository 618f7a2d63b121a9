// Compiled once for each SIMD level: include it after <hwy/foreach_target.h>.
#if defined(LZCHECK_BYTEWISE_COPIES_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef LZCHECK_BYTEWISE_COPIES_INL
#undef LZCHECK_BYTEWISE_COPIES_INL
#else
#define LZCHECK_BYTEWISE_COPIES_INL
#endif

#include <hwy/highway.h>

#include "optimized/kernels/match_copy-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace lzcheck::optimized::bytewise::HWY_NAMESPACE {

using optimized::HWY_NAMESPACE::Chunk;
using optimized::HWY_NAMESPACE::chunk_size;
using optimized::HWY_NAMESPACE::copy_match;

HWY_INLINE std::size_t distance(const std::uint8_t* from, const std::uint8_t* to) {
  return static_cast<std::size_t>(to - from);
}

template <std::size_t Size>
HWY_INLINE void copy_fixed(std::uint8_t* to, const std::uint8_t* from) {
  std::array<std::uint8_t, Size> bytes;
  std::memcpy(bytes.data(), from, Size);
  std::memcpy(to, bytes.data(), Size);
}

/// A chunk at a time, and at least one. Both places need that much slack after `count` bytes.
HWY_INLINE void copy_chunks(std::uint8_t* to, const std::uint8_t* from, std::size_t count) {
  std::size_t done = 0;
  do {
    Chunk(from + done).store(to + done);
  } while ((done += chunk_size) < count);
}

/// Two chunks at a time, and at least two. Both places need that much slack after `count` bytes,
/// and lie that far apart.
HWY_INLINE void copy_wide(std::uint8_t* to, const std::uint8_t* from, std::size_t count) {
  std::size_t done = 0;
  do {
    Chunk(from + done).store(to + done);
    Chunk(from + done + chunk_size).store(to + done + chunk_size);
  } while ((done += 2 * chunk_size) < count);
}

/// Touches no byte beyond `count`, for places that do not overlap. The last piece lies flush with
/// the end and overlaps the one before, so a short copy has no loop and no call.
HWY_INLINE void copy_exactly(std::uint8_t* to, const std::uint8_t* from, std::size_t count) {
  const auto both_ends = [&]<std::size_t Size>() HWY_ATTR {
    copy_fixed<Size>(to, from);
    copy_fixed<Size>(to + count - Size, from + count - Size);
  };
  if (count > 16 * chunk_size) {
    std::memcpy(to, from, count);
  } else if (count >= chunk_size) {
    for (std::size_t done = 0; done + chunk_size < count; done += chunk_size)
      Chunk(from + done).store(to + done);
    Chunk(from + count - chunk_size).store(to + count - chunk_size);
  } else if (count >= 16) {
    both_ends.operator()<16>();
  } else if (count >= 8) {
    both_ends.operator()<8>();
  } else if (count >= 4) {
    both_ends.operator()<4>();
  } else {
    for (std::size_t done = 0; done < count; ++done) to[done] = from[done];
  }
}

/// Copies a match that fits before `end`, and touches nothing beyond that.
HWY_INLINE void copy_match_within(std::uint8_t* to, std::size_t offset, std::size_t length,
                                  const std::uint8_t* end) {
  const auto room = static_cast<std::size_t>(end - to);
  LZCHECK_ASSERT(offset > 0 && length <= room, "the caller has checked the match");
  if (length + chunk_size <= room) return copy_match(to, offset, length);
  if (offset >= length) return copy_exactly(to, to - offset, length);
  const std::size_t wide = room > chunk_size ? room - chunk_size : 0;
  if (wide > 0) copy_match(to, offset, wide);
  for (std::uint8_t* byte = to + wide; byte != to + length; ++byte) *byte = *(byte - offset);
}

}  // namespace lzcheck::optimized::bytewise::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
