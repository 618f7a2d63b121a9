#if defined(LZCHECK_OPTIMIZED_LZPP_EXCLUSIONS_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef LZCHECK_OPTIMIZED_LZPP_EXCLUSIONS_INL
#undef LZCHECK_OPTIMIZED_LZPP_EXCLUSIONS_INL
#else
#define LZCHECK_OPTIMIZED_LZPP_EXCLUSIONS_INL
#endif

#include "optimized/lzpp/format.hpp"
#include "optimized/lzpp/triples-inl.hpp"
#include "optimized/range/masked_counts-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace lzcheck::optimized::lzpp::HWY_NAMESPACE {

using optimized::HWY_NAMESPACE::Count;
using optimized::HWY_NAMESPACE::Mask;

/// The bytes that the next message cannot begin with. Each `after_` function takes a pointer to the
/// end of the data, including the message just coded.
class Exclusions {
 public:
  HWY_INLINE void after_match(const std::uint8_t* end, std::size_t length, std::size_t distance) {
    symbols_[0] = *(end - distance);
    count_ = length < longest_match ? 1 : 0;
    last_was_single_ = false;
  }

  HWY_INLINE void after_triple() {
    count_ = 0;
    last_was_single_ = false;
  }

  HWY_INLINE void after_single(const std::uint8_t* end, std::size_t size) {
    count_ = 0;
    if (last_was_single_) add_continuations(end, size);
    last_was_single_ = true;
  }

  ByteView symbols() const { return {symbols_.data(), count_}; }

  /// A mask of those of the 256 `bytes` that are excluded, valid until the next call. Usually at
  /// most one byte is excluded, and then `bytes` itself serves as the mask's keys, with nothing to
  /// compute.
  HWY_INLINE Mask among(const std::uint8_t* bytes) {
    if (HWY_LIKELY(count_ <= 1)) return {bytes, static_cast<Count>(symbols_[0] | (count_ - 1))};
    flag_among(bytes);
    return {flags_.data(), 0xFF};
  }

  HWY_INLINE Mask among_all_symbols() { return among(Mask::none().keys); }

 private:
  HWY_NOINLINE void add_continuations(const std::uint8_t* end, std::size_t size) {
    std::array<std::uint64_t, 4> seen = {};
    std::size_t count = 0;
    Triples(end, size).for_each_continuation([&](std::uint8_t symbol) HWY_ATTR {
      symbols_[count] = symbol;
      count += ~seen[symbol / 64] >> (symbol % 64) & 1;
      seen[symbol / 64] |= std::uint64_t{1} << (symbol % 64);
    });
    count_ = count;
  }

  HWY_NOINLINE void flag_among(const std::uint8_t* bytes) {
    const hn::CappedTag<std::uint8_t, 64> d;
    flags_ = {};
    for (const std::uint8_t symbol : symbols()) {
#pragma GCC unroll 4
      for (std::size_t i = 0; i < flags_.size(); i += hn::MaxLanes(d)) {
        const auto flags = hn::VecFromMask(d, hn::Eq(hn::LoadU(d, bytes + i), hn::Set(d, symbol)));
        hn::Store(hn::Or(hn::Load(d, &flags_[i]), flags), d, &flags_[i]);
      }
    }
  }

  alignas(64) std::array<std::uint8_t, 256> flags_ = {};
  /// Distinct, plus a spare entry for the branchless append.
  std::array<std::uint8_t, 257> symbols_ = {};
  std::size_t count_ = 0;
  bool last_was_single_ = false;
};

}  // namespace lzcheck::optimized::lzpp::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
