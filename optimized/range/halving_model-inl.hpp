#if defined(LZCHECK_OPTIMIZED_RANGE_HALVING_MODEL_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef LZCHECK_OPTIMIZED_RANGE_HALVING_MODEL_INL
#undef LZCHECK_OPTIMIZED_RANGE_HALVING_MODEL_INL
#else
#define LZCHECK_OPTIMIZED_RANGE_HALVING_MODEL_INL
#endif

#include <algorithm>

#include "optimized/assert.hpp"
#include "optimized/range/cumulative_counts-inl.hpp"
#include "optimized/range/range_decoder.hpp"
#include "optimized/range/range_encoder.hpp"

HWY_BEFORE_NAMESPACE();
namespace lzcheck::optimized::HWY_NAMESPACE {

/// The Halving model of docs/formats/range-coder.md, for up to 257 symbols, tuned for long runs of
/// symbol 0.
///
/// Symbol 0 has the first interval and its count is kept separately, so coding it needs no search
/// and changes no prefix sums. A run is coded in batches that end where the counts must be halved,
/// so the inner loop does not test for that. Symbol 256 only ever ends a stream, so its count is
/// always 1 when it is coded.
class HalvingModel {
 public:
  /// Zeros, and the symbol after them.
  struct Run {
    std::size_t zeros;
    std::uint32_t symbol;
    std::uint64_t offset;  ///< Of the symbol.
  };

  explicit HalvingModel(std::uint32_t symbols)
      : others_(std::min(symbols, 256U), 1), total_(symbols) {
    others_.add<-1>(0);
  }

  HWY_INLINE void encode_zeros(RangeEncoder& coder, std::size_t count) {
    while (count > 0) {
      const std::uint32_t steps = steps_before_halving(count);
      const std::uint32_t zeros = zeros_;
      const std::uint32_t total = total_;
      for (std::uint32_t i = 0; i < steps; ++i) coder.encode_first(zeros + i, total + i);
      count_zeros(steps);
      count -= steps;
    }
  }

  /// `symbol` is not 0.
  HWY_INLINE void encode(RangeEncoder& coder, std::uint32_t symbol) {
    LZCHECK_ASSERT(symbol >= 1 && symbol <= 256, "symbol 0 goes through encode_zeros()");
    if (symbol == 256) return coder.encode(total_ - 1, 1, total_);
    const Slot slot = others_.slot_of(symbol);
    coder.encode(zeros_ + slot.below, slot.count, total_);
    count_other(symbol);
  }

  HWY_INLINE std::uint32_t decode(RangeDecoder& coder) {
    coder.divide(total_);
    if (!coder.is_below(zeros_)) return decode_other(coder);
    coder.consume_first(zeros_);
    count_zeros(1);
    return 0;
  }

  /// Stops with symbol 0 as soon as there are more than `most` zeros.
  HWY_INLINE Run decode_run(RangeDecoder& coder, std::size_t most) {
    std::size_t run = 0;
    while (run <= most) {
      const std::uint32_t steps = steps_before_halving(most + 1 - run);
      const std::uint32_t zeros = zeros_;
      const std::uint32_t total = total_;
      for (std::uint32_t i = 0; i < steps; ++i) {
        coder.divide(total + i);
        if (!coder.is_below(zeros + i)) {
          zeros_ = zeros + i;
          total_ = total + i;
          const std::uint64_t offset = coder.offset();
          return {run + i, decode_other(coder), offset};
        }
        coder.consume_first(zeros + i);
      }
      count_zeros(steps);
      run += steps;
    }
    return {run, 0, coder.offset()};
  }

 private:
  static constexpr std::uint32_t halving_total = 8192;

  HWY_INLINE std::uint32_t steps_before_halving(std::size_t most) const {
    LZCHECK_ASSERT(total_ < halving_total, "every batch codes at least one symbol");
    return static_cast<std::uint32_t>(std::min<std::size_t>(most, halving_total - total_));
  }

  HWY_INLINE std::uint32_t decode_other(RangeDecoder& coder) {
    const std::uint32_t target = coder.target(total_) - zeros_;
    if (HWY_UNLIKELY(target >= others_.total())) {
      coder.consume(total_ - 1, 1);
      return 256;
    }
    const Slot slot = others_.find(target);
    coder.consume(zeros_ + slot.below, slot.count);
    count_other(slot.symbol);
    return slot.symbol;
  }

  HWY_INLINE void count_zeros(std::uint32_t count) {
    zeros_ += count;
    total_ += count;
    if (HWY_UNLIKELY(total_ == halving_total)) halve();
  }

  HWY_INLINE void count_other(std::uint32_t symbol) {
    others_.add<1>(symbol);
    if (HWY_UNLIKELY(++total_ == halving_total)) halve();
  }

  HWY_NOINLINE void halve() {
    total_ -= zeros_ + others_.total();
    zeros_ = (zeros_ + 1) / 2;
    others_.halve();
    total_ += zeros_ + others_.total();
  }

  CumulativeCounts others_;
  std::uint32_t zeros_ = 1;
  std::uint32_t total_;
};

}  // namespace lzcheck::optimized::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
