// A CRC is a remainder of polynomial division, so a 16-byte block can be replaced by any other that
// leaves the same remainder. Two carry-less multiplications "fold" a block forwards onto a later
// one in this way. The main loop folds eight independent vectors to hide the multiplier's latency,
// and only the last 16 bytes and the tail are divided by table. The scalar level uses slicing-by-8.
//
// Compiled once for each SIMD level: include it after <hwy/foreach_target.h>.
#if defined(LZCHECK_CRC_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef LZCHECK_CRC_INL
#undef LZCHECK_CRC_INL
#else
#define LZCHECK_CRC_INL
#endif

#include <hwy/highway.h>

#include "optimized/kernels/crc_polynomial.hpp"

HWY_BEFORE_NAMESPACE();
namespace lzcheck::optimized::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

#if HWY_TARGET == HWY_SCALAR

template <class Polynomial>
std::uint32_t crc_remainder(ByteView bytes, std::uint32_t remainder) {
  return Polynomial::divide(bytes, remainder);
}

#else

template <class D>
HWY_INLINE hn::Vec<D> load_blocks(D d, const std::uint8_t* at) {
  return BitCast(d, LoadU(hn::Repartition<std::uint8_t, D>{}, at));
}

/// Returns 16-byte blocks that, placed `Distance` bytes later, leave the same remainder as
/// `blocks`.
template <class Polynomial, std::size_t Distance, class D>
HWY_INLINE hn::Vec<D> fold(D d, hn::Vec<D> blocks) {
  alignas(16) static constexpr auto pair = Polynomial::fold_factors(Distance);
  const hn::Vec<D> factors = LoadDup128(d, pair.data());
  return Xor(CLMulLower(blocks, factors), CLMulUpper(blocks, factors));
}

/// Folds `pending`, the vector that precedes `bytes`, through them, halving the vector's width down
/// to 16 bytes. The last block and the bytes after it are divided by table.
template <class Polynomial, class D>
HWY_INLINE std::uint32_t fold_rest(D d, hn::Vec<D> pending, ByteView bytes) {
  constexpr std::size_t width = 8 * MaxLanes(D{});
  for (; bytes.size() >= width; bytes = bytes.subspan(width)) {
    pending = Xor(fold<Polynomial, width>(d, pending), load_blocks(d, bytes.data()));
  }
  if constexpr (width > 16) {
    const hn::Half<D> half;
    const auto lower = fold<Polynomial, width / 2>(half, LowerHalf(half, pending));
    return fold_rest<Polynomial>(half, Xor(lower, UpperHalf(half, pending)), bytes);
  } else {
    const hn::Full128<std::uint8_t> d8;
    std::array<std::uint8_t, 16> block;
    StoreU(BitCast(d8, pending), d8, block.data());
    return Polynomial::divide(bytes, Polynomial::divide(block, 0));
  }
}

/// Folds eight vectors at a time, so that no multiplication waits for the one before.
template <class Polynomial>
std::uint32_t crc_remainder(ByteView bytes, std::uint32_t remainder) {
  // AVX2 multiplies only 16 bytes at once, so wider vectors would just be split and joined.
  constexpr hn::CappedTag<std::uint64_t, HWY_TARGET == HWY_AVX2 ? 2 : 8> d;
  constexpr std::size_t width = 8 * MaxLanes(d);
  constexpr std::size_t ways = 8;
  if (bytes.size() < width) return Polynomial::divide(bytes, remainder);

  auto pending = Xor(load_blocks(d, bytes.data()), IfThenElseZero(FirstN(d, 1), Set(d, remainder)));
  bytes = bytes.subspan(width);
  if (bytes.size() >= (ways - 1) * width) {
    decltype(pending) lanes[ways];  // std::array's constructor is not compiled for this level.
    lanes[0] = pending;
#pragma GCC unroll 8
    for (std::size_t i = 1; i < ways; ++i) lanes[i] = load_blocks(d, &bytes[(i - 1) * width]);
    bytes = bytes.subspan((ways - 1) * width);
    for (; bytes.size() >= ways * width; bytes = bytes.subspan(ways * width)) {
#pragma GCC unroll 8
      for (std::size_t i = 0; i < ways; ++i) {
        lanes[i] =
            Xor(fold<Polynomial, ways * width>(d, lanes[i]), load_blocks(d, &bytes[i * width]));
      }
    }
    pending = lanes[0];
#pragma GCC unroll 8
    for (std::size_t i = 1; i < ways; ++i)
      pending = Xor(fold<Polynomial, width>(d, pending), lanes[i]);
  }
  return fold_rest<Polynomial>(d, pending, bytes);
}

#endif

}  // namespace lzcheck::optimized::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
