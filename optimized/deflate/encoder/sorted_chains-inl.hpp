// Compiled once for each SIMD level: include it after <hwy/foreach_target.h>.
#if defined(LZCHECK_SORTED_CHAINS_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef LZCHECK_SORTED_CHAINS_INL
#undef LZCHECK_SORTED_CHAINS_INL
#else
#define LZCHECK_SORTED_CHAINS_INL
#endif

#include <array>

#include "optimized/assert.hpp"
#include "optimized/deflate/encoder/hash_order-inl.hpp"
#include "optimized/deflate/encoder/match_length-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace lzcheck::optimized::encoder::HWY_NAMESPACE {

/// One bit for each entry of a tile. The highest bit is the nearest position.
using TileBits = std::uint64_t;

/// The hash chains of a lazy parse, laid out for SIMD.
///
/// HashOrder makes each chain a contiguous array of positions. Beside it lie eight byte arrays, the
/// planes: plane k holds byte k of the string at each of those positions. A tile is as many
/// neighbouring entries as a vector has bytes, so one load and one comparison test byte k of up to
/// 64 candidates, with no random access to the window. Ranks count from 1, nearest first.
class SortedChains {
 public:
  static constexpr std::uint32_t planes = 8;
  static constexpr std::uint32_t tile = HWY_TARGET == HWY_SCALAR ? 8 : HWY_LANES(std::uint8_t);

  /// See HashOrder::sort.
  HWY_NOINLINE void build(const std::uint8_t* bytes, std::uint32_t end, bool slid) {
    order_.sort(bytes, end, slid);
    fill_planes(bytes, end);
  }

  HWY_INLINE std::uint32_t slot(std::uint32_t position) const { return order_.slot(position); }
  HWY_INLINE std::uint32_t depth(std::uint32_t position) const { return order_.depth(position); }

  /// The position in the `rank`th entry below `top`, counted from 1.
  HWY_INLINE std::uint32_t below(std::uint32_t top, std::uint32_t rank) const {
    return *(order_.positions() + top - rank);
  }

  static HWY_INLINE std::uint32_t nearest_rank(TileBits bits) {
    LZCHECK_ASSERT(bits != 0, "the tile has a candidate");
    return static_cast<std::uint32_t>(__builtin_clzll(bits)) - (63 - tile);
  }

  static HWY_INLINE TileBits bit_of_rank(std::uint32_t rank) {
    return TileBits{1} << (tile - rank);
  }

  /// The nearest `count` entries of a tile, for a count of at least 1.
  static HWY_INLINE TileBits nearest(std::uint32_t count) {
    LZCHECK_ASSERT(count >= 1, "the shift is less than the word's width");
    return ~TileBits{0} << (tile - std::min(count, tile));
  }

  /// The entries of the tile below `top` that have `byte` at offset `plane`.
  HWY_INLINE TileBits with_byte(std::uint32_t top, std::uint32_t plane, std::uint8_t byte) const {
    LZCHECK_ASSERT(plane < planes && top <= Window::size,
                   "the margin covers a tile that starts below the first entry");
    const std::uint8_t* const bytes = &planes_[plane][margin + top - tile];
#if HWY_TARGET == HWY_SCALAR
    constexpr std::uint64_t low = 0x7F7F7F7F7F7F7F7F;
    const std::uint64_t difference = word_at(bytes) ^ byte * std::uint64_t{0x0101010101010101};
    const std::uint64_t equal = ~(((difference & low) + low) | difference | low);
    return equal * 0x0002040810204081 >> 56;  // Gathers the top bit of each byte.
#else
    const hn::ScalableTag<std::uint8_t> lanes;
    return in_register(bits_of(lanes, hn::Eq(hn::LoadU(lanes, bytes), hn::Set(lanes, byte))));
#endif
  }

  /// The entries of the tile below `top` whose positions are greater than `bound`.
  HWY_INLINE TileBits after(std::uint32_t top, std::uint32_t bound) const {
    const hn::ScalableTag<std::uint16_t> lanes;
    const auto bounds = hn::Set(lanes, static_cast<std::uint16_t>(bound));
    TileBits bits = 0;
    for (std::size_t i = 0; i < tile; i += hn::Lanes(lanes)) {
      const auto positions = hn::LoadU(lanes, order_.positions() + top - tile + i);
      bits |= bits_of(lanes, hn::Gt(positions, bounds)) << i;
    }
    return bits;
  }

 private:
  /// A tile may start this far below the first entry, and planes are filled this far past the last.
  static constexpr std::uint32_t margin = HashOrder::margin;

  HWY_NOINLINE void fill_planes(const std::uint8_t* bytes, std::size_t end) {
    for (auto& plane : planes_) std::fill_n(plane.begin(), margin, 0);
    // A whole batch is gathered before any of it is transposed, because a vector load that closely
    // follows smaller stores to the same bytes stalls.
    constexpr std::size_t batch = 512;
    HWY_ALIGN std::uint64_t words[batch];
    const std::size_t entries = hwy::RoundUpTo(std::max<std::size_t>(end, 1) - 1, margin);
    for (std::size_t first = margin; first < margin + entries; first += batch) {
      const std::size_t count = std::min(batch, margin + entries - first);
      const std::uint16_t* const positions = order_.positions() + (first - margin);
      for (std::size_t i = 0; i < count; i += 8) {
#pragma GCC unroll 8
        for (std::size_t j = 0; j < 8; ++j) words[i + j] = word_at(bytes + positions[i + j]);
      }
      for (std::size_t i = 0; i < count; i += tile) {
        transpose(reinterpret_cast<const std::uint8_t*>(words + i), first + i);
      }
    }
  }

  /// Transposes a tile of 8-byte strings into the eight planes.
  HWY_INLINE void transpose(const std::uint8_t* words, std::size_t first) {
#if HWY_TARGET == HWY_SCALAR
    for (std::size_t i = 0; i < tile * planes; ++i)
      planes_[i % planes][first + i / planes] = words[i];
#else
    const hn::ScalableTag<std::uint8_t> lanes;
    // Plain arrays: std::array's members are not compiled for the SIMD level.
    hn::Vec<decltype(lanes)> rows[planes];
    hn::Vec<decltype(lanes)> before[planes];
    for (std::size_t i = 0; i < planes; ++i) rows[i] = hn::Load(lanes, words + i * tile);
    // Each round moves the lowest bit of a byte's index to the top.
    for (int round = 0; round < 3; ++round) {
#pragma GCC unroll 8
      for (std::size_t i = 0; i < planes; ++i) before[i] = rows[i];
      for (std::size_t i = 0; i < planes / 2; ++i) {
        rows[i] = hn::ConcatEven(lanes, before[2 * i + 1], before[2 * i]);
        rows[i + planes / 2] = hn::ConcatOdd(lanes, before[2 * i + 1], before[2 * i]);
      }
    }
    for (std::size_t i = 0; i < planes; ++i) hn::Store(rows[i], lanes, &planes_[i][first]);
#endif
  }

  alignas(64) std::array<std::array<std::uint8_t, HashOrder::capacity>, planes> planes_;
  HashOrder order_;
};

}  // namespace lzcheck::optimized::encoder::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
