// Compiled once for each SIMD level: include it after <hwy/foreach_target.h>.
#if defined(LZCHECK_MATCH_COPY_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef LZCHECK_MATCH_COPY_INL
#undef LZCHECK_MATCH_COPY_INL
#else
#define LZCHECK_MATCH_COPY_INL
#endif

#include <hwy/highway.h>

#include <array>
#include <cstddef>
#include <cstdint>
#include <cstring>

#include "optimized/assert.hpp"

HWY_BEFORE_NAMESPACE();
namespace lzcheck::optimized::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

inline constexpr std::size_t chunk_size = 32;

/// A match with a distance up to this is first expanded to a whole chunk by a byte shuffle.
inline constexpr std::size_t short_period = 16;

/// How a short period fills a chunk.
struct Spread {
  std::array<std::uint8_t, chunk_size> sources;  ///< The byte of the period that each byte takes.
  std::uint8_t step;                             ///< The whole periods in a chunk, in bytes.
};

inline constexpr auto spreads = [] {
  std::array<Spread, short_period + 1> all = {};
  for (std::size_t period = 1; period <= short_period; ++period) {
    for (std::size_t i = 0; i < chunk_size; ++i) {
      all[period].sources[i] = static_cast<std::uint8_t>(i % period);
    }
    all[period].step = static_cast<std::uint8_t>(chunk_size / period * period);
  }
  return all;
}();

/// 32 bytes in registers. All are loaded before any is stored, so the two places may overlap.
#if HWY_TARGET == HWY_SCALAR
class Chunk {
 public:
  HWY_INLINE explicit Chunk(const std::uint8_t* from) { std::memcpy(&bytes_, from, chunk_size); }

  HWY_INLINE Chunk(const std::uint8_t* period, const Spread& spread) {
    for (std::size_t i = 0; i < chunk_size; ++i) bytes_[i] = period[spread.sources[i]];
  }

  HWY_INLINE Chunk(std::uint32_t period, const Spread& spread) {
    for (std::size_t i = 0; i < chunk_size; ++i) {
      bytes_[i] = static_cast<std::uint8_t>(period >> 8 * spread.sources[i]);
    }
  }

  HWY_INLINE void store(std::uint8_t* to) const { std::memcpy(to, &bytes_, chunk_size); }

 private:
  std::array<std::uint8_t, chunk_size> bytes_;
};
#else
class Chunk {
 public:
  HWY_INLINE explicit Chunk(const std::uint8_t* from)
      : low_(LoadU(Tag{}, from)), high_(LoadU(Tag{}, from + high_offset)) {}

  HWY_INLINE Chunk(const std::uint8_t* period, const Spread& spread)
      : Chunk(spread.sources.data()) {
    const auto bytes = LoadDup128(Tag{}, period);
    low_ = TableLookupBytes(bytes, low_);
    high_ = TableLookupBytes(bytes, high_);
  }

  /// For a period of at most 4 bytes.
  HWY_INLINE Chunk(std::uint32_t period, const Spread& spread) : Chunk(spread.sources.data()) {
    const auto bytes = BitCast(Tag{}, Set(hn::Repartition<std::uint32_t, Tag>{}, period));
    low_ = TableLookupBytes(bytes, low_);
    high_ = TableLookupBytes(bytes, high_);
  }

  HWY_INLINE void store(std::uint8_t* to) const {
    StoreU(low_, Tag{}, to);
    if constexpr (high_offset != 0) StoreU(high_, Tag{}, to + high_offset);
  }

 private:
  using Tag = hn::CappedTag<std::uint8_t, chunk_size>;
  static constexpr std::size_t high_offset = chunk_size - MaxLanes(Tag{});

  hn::Vec<Tag> low_;
  hn::Vec<Tag> high_;  ///< Unused where one vector holds the chunk.
};
#endif

/// Copies a match to `to` in 32-byte chunks, with no byte loop for the tail or for overlap. It
/// always copies at least one chunk, so the caller provides a chunk of slack after the match, which
/// may be read and overwritten.
///
/// If the source is a chunk or more behind, or does not overlap the match, chunks are simply
/// copied. Otherwise the match repeats a pattern, which is built once in registers and stored
/// repeatedly, so that no load waits for the store before it.
HWY_INLINE void copy_match(std::uint8_t* to, std::size_t distance, std::size_t length) {
  LZCHECK_ASSERT(distance > 0 || length == 0, "the loop for a repeated pattern advances");
  const std::uint8_t* const end = to + length;
  const std::uint8_t* const from = to - distance;
  if (distance >= chunk_size || distance >= length) [[likely]] {
    do {
      Chunk(to - distance).store(to);
    } while ((to += chunk_size) < end);
    return;
  }
  // Each store advances by a whole number of periods, and overwrites the garbage that the one
  // before left after them.
  const bool is_short = distance <= short_period;
  const Chunk periods = is_short ? Chunk(from, spreads[distance]) : Chunk(from);
  const std::size_t step = is_short ? spreads[distance].step : distance;
  do {
    periods.store(to);
  } while ((to += step) < end);
}

}  // namespace lzcheck::optimized::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
