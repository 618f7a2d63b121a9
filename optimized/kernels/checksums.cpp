// CRC-32 and Adler-32 with SIMD. crc-inl.hpp has the method of the first.
//
// Adler-32's second sum weights each byte by its distance from the end. The data is treated as rows
// of two vectors: the loop only adds up rows and columns, and the multiplications by the weights
// and the reduction modulo 65,521 happen once in 128 rows.
#include "optimized/kernels/checksums.hpp"

#include <algorithm>
#include <array>

#include "optimized/assert.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "optimized/kernels/checksums.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#include "optimized/kernels/crc-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace lzcheck::optimized::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

std::uint32_t crc32_remainder(ByteView bytes, std::uint32_t remainder) {
  return crc_remainder<Crc32Polynomial>(bytes, remainder);
}

/// Adler-32's two sums. They are wide enough to be reduced only once in 64 KiB.
struct AdlerSums {
  std::uint64_t bytes;
  std::uint64_t prefixes;
};

#if HWY_TARGET == HWY_SCALAR

constexpr std::size_t adler_step = 4;
constexpr std::size_t adler_round = 65536;

void add_steps(ByteView bytes, AdlerSums& sums) {
  for (const std::uint8_t* at = bytes.data(); at != bytes.data() + bytes.size(); at += adler_step) {
    sums.prefixes += 4 * (sums.bytes + at[0]) + (3U * at[1] + 2U * at[2] + at[3]);
    sums.bytes += 0U + at[0] + at[1] + at[2] + at[3];
  }
}

#else

constexpr std::size_t vector_size = MaxLanes(hn::ScalableTag<std::uint8_t>{});
/// Two vectors a row keep the additions from waiting for each other. More would not fit in the
/// registers.
constexpr std::size_t row_vectors = 2;
constexpr std::size_t adler_step = row_vectors * vector_size;
/// The sum of 128 bytes fits a signed lane of 16 bits.
constexpr std::size_t adler_round = 128 * adler_step;

/// The sum of each column in one vector's part of the rows.
class ColumnSums {
 public:
  HWY_INLINE ColumnSums() : pairs_(Zero(Words{})), odd_(Zero(Words{})) {}

  HWY_INLINE void add(hn::Vec<hn::ScalableTag<std::uint8_t> > bytes) {
    pairs_ = Add(pairs_, BitCast(Words{}, bytes));
    odd_ = Add(odd_, hn::ShiftRight<8>(BitCast(Words{}, bytes)));
  }

  /// The first column counts `weight` times, and each later one once less.
  HWY_INLINE auto weighted(std::size_t weight) const {
    const hn::ScalableTag<std::int16_t> s16;
    const hn::ScalableTag<std::int32_t> s32;
    // `pairs_` wraps, but what is left without the odd columns is small enough to be exact.
    const auto even = Sub(pairs_, hn::ShiftLeft<8>(odd_));
    const auto even_weights =
        Sub(Set(s16, static_cast<std::int16_t>(weight)), hn::ShiftLeft<1>(Iota(s16, 0)));
    const auto odd_weights = Sub(even_weights, Set(s16, 1));
    auto upper = Zero(s32);
    auto lower = ReorderWidenMulAccumulate(s32, BitCast(s16, even), even_weights, Zero(s32), upper);
    lower = ReorderWidenMulAccumulate(s32, BitCast(s16, odd_), odd_weights, lower, upper);
    return Add(lower, upper);
  }

 private:
  using Words = hn::ScalableTag<std::uint16_t>;
  hn::Vec<Words> pairs_;
  hn::Vec<Words> odd_;
};

/// Adds whole rows to the sums. A byte counts in the sum of prefixes once for each byte from it to
/// the end: a row's length for each later row, plus a weight that depends only on its column.
void add_steps(ByteView bytes, AdlerSums& sums) {
  const hn::ScalableTag<std::uint8_t> d8;
  const hn::ScalableTag<std::int32_t> s32;
  const hn::ScalableTag<std::uint64_t> d64;
  LZCHECK_ASSERT(bytes.size() % adler_step == 0 && bytes.size() <= adler_round,
                 "the rows are whole, and too few to overflow a 16-bit column sum");
  auto total = Zero(d64);
  auto earlier_totals = Zero(d64);
  ColumnSums columns[row_vectors];
#pragma GCC unroll 2
  for (std::size_t at = 0; at < bytes.size(); at += adler_step) {
    auto row_total = Zero(d64);
#pragma GCC unroll 2
    for (std::size_t i = 0; i < row_vectors; ++i) {
      const auto part = LoadU(d8, &bytes[at + i * vector_size]);
      row_total = Add(row_total, SumsOf8(part));
      columns[i].add(part);
    }
    earlier_totals = Add(earlier_totals, total);
    total = Add(total, row_total);
  }
  auto weighted = Zero(s32);
#pragma GCC unroll 2
  for (std::size_t i = 0; i < row_vectors; ++i) {
    weighted = Add(weighted, columns[i].weighted(adler_step - i * vector_size));
  }
  sums.prefixes +=
      bytes.size() * sums.bytes + adler_step * GetLane(SumOfLanes(d64, earlier_totals));
  sums.prefixes += static_cast<std::uint32_t>(GetLane(SumOfLanes(s32, weighted)));
  sums.bytes += GetLane(SumOfLanes(d64, total));
}

#endif

/// Adds fewer bytes than a step. Zeros before them make a whole step, and each adds only the first
/// sum to the second, which is taken back.
void add_partial_step(ByteView bytes, AdlerSums& sums) {
  if (adler_step <= 16 || bytes.size() < 16) {
    for (const std::uint8_t byte : bytes) sums.prefixes += sums.bytes += byte;
    return;
  }
  std::array<std::uint8_t, adler_step> step = {};
  const std::size_t zeros = adler_step - bytes.size();
  std::copy(bytes.begin(), bytes.end(), step.data() + zeros);
  const std::uint64_t excess = zeros * sums.bytes;
  add_steps(step, sums);
  sums.prefixes -= excess;
}

std::uint32_t adler32_sums(ByteView bytes, std::uint32_t adler) {
  constexpr std::uint32_t modulus = 65521;
  AdlerSums sums = {adler & 0xFFFF, adler >> 16};
  // Loads are the bottleneck, and one that straddles two cache lines costs double, so long data is
  // aligned first.
  if (bytes.size() >= 16 * adler_step) {
    const std::size_t unaligned =
        -reinterpret_cast<std::uintptr_t>(bytes.data()) % (adler_step / 2);
    add_partial_step(bytes.first(unaligned), sums);
    bytes = bytes.subspan(unaligned);
  }
  while (bytes.size() >= adler_step) {
    const std::size_t size = std::min(bytes.size() / adler_step * adler_step, adler_round);
    add_steps(bytes.first(size), sums);
    sums = {sums.bytes % modulus, sums.prefixes % modulus};
    bytes = bytes.subspan(size);
  }
  add_partial_step(bytes, sums);
  return static_cast<std::uint32_t>(sums.prefixes % modulus << 16 | sums.bytes % modulus);
}

}  // namespace lzcheck::optimized::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace lzcheck::optimized {
HWY_EXPORT(crc32_remainder);
HWY_EXPORT(adler32_sums);

std::uint32_t crc32(ByteView bytes, std::uint32_t crc) {
  return ~HWY_DYNAMIC_DISPATCH(crc32_remainder)(bytes, ~crc);
}

std::uint32_t adler32(ByteView bytes, std::uint32_t adler) {
  return HWY_DYNAMIC_DISPATCH(adler32_sums)(bytes, adler);
}

}  // namespace lzcheck::optimized
#endif
