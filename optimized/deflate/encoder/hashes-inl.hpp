// Compiled once for each SIMD level: include it after <hwy/foreach_target.h>.
#if defined(LZCHECK_HASHES_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef LZCHECK_HASHES_INL
#undef LZCHECK_HASHES_INL
#else
#define LZCHECK_HASHES_INL
#endif

#include <hwy/highway.h>

#include <array>

#include "optimized/assert.hpp"
#include "optimized/deflate/encoder/window.hpp"

HWY_BEFORE_NAMESPACE();
namespace lzcheck::optimized::encoder::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

/// One value for each position of the window, padded so that a vector can start at the last.
using PerPosition = std::array<std::uint16_t, Window::size + Window::padding>;

/// Stores `hash_at` of the positions from `first` up to `end`, a vector at a time.
HWY_INLINE void hash_positions(const std::uint8_t* bytes, std::size_t first, std::size_t end,
                               std::uint16_t* hashes) {
  LZCHECK_ASSERT(end <= Window::size + 1, "the last vector stays within the padding");
  const hn::CappedTag<std::uint16_t, 32> lanes;
  const hn::Rebind<std::uint8_t, decltype(lanes)> narrow;
  for (std::size_t i = first; i < end; i += hn::Lanes(lanes)) {
    auto hash = hn::PromoteTo(lanes, hn::LoadU(narrow, bytes + i));
    hash = hn::Xor(hn::ShiftLeft<5>(hash), hn::PromoteTo(lanes, hn::LoadU(narrow, bytes + i + 1)));
    hash = hn::Xor(hn::ShiftLeft<5>(hash), hn::PromoteTo(lanes, hn::LoadU(narrow, bytes + i + 2)));
    hn::StoreU(hn::And(hash, hn::Set(lanes, hash_count - 1)), lanes, &hashes[i]);
  }
}

}  // namespace lzcheck::optimized::encoder::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
