#if defined(LZCHECK_OPTIMIZED_RANGE_MASKED_COUNTS_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef LZCHECK_OPTIMIZED_RANGE_MASKED_COUNTS_INL
#undef LZCHECK_OPTIMIZED_RANGE_MASKED_COUNTS_INL
#else
#define LZCHECK_OPTIMIZED_RANGE_MASKED_COUNTS_INL
#endif

#include "optimized/assert.hpp"
#include "optimized/range/range_decoder.hpp"
#include "optimized/range/range_encoder.hpp"
#include "optimized/range/row-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace lzcheck::optimized::HWY_NAMESPACE {

/// A set of symbols: those whose entry among 256 `keys` equals `key`. The keys may be flags, the
/// symbols themselves, or 256 bytes of the data.
struct Mask {
  const std::uint8_t* keys;
  Count key;

  /// The empty set, with the symbols themselves as keys.
  static Mask none() {
    alignas(64) static constexpr std::array<std::uint8_t, 256> identity = [] {
      std::array<std::uint8_t, 256> symbols = {};
      std::iota(symbols.begin(), symbols.end(), std::uint8_t{0});
      return symbols;
    }();
    return {identity.data(), -1};
  }
};

/// The alphabet for coding one symbol: 256 counts with any subset excluded. One SIMD pass masks the
/// counts and sums the rows from scratch, which is cheaper than correcting stored sums for each
/// excluded symbol. Prefix sums within a row are computed only for the row that is needed.
class MaskedCounts {
 public:
  HWY_NOINLINE MaskedCounts(const ByteCounts& counts, Mask excluded) {
    const RowTag d;
    const auto masked = [&](std::size_t i) HWY_ATTR __attribute__((always_inline)) {
      const auto bytes = hn::LoadU(hn::Rebind<std::uint8_t, RowTag>{}, excluded.keys + i);
      const auto is_excluded = hn::Eq(hn::PromoteTo(d, bytes), hn::Set(d, excluded.key));
      const auto kept = hn::IfThenZeroElse(is_excluded, hn::Load(d, &counts[i]));
      hn::Store(kept, d, &counts_[i]);
      return kept;
    };
    total_ = accumulate_rows(masked, rows_);
    LZCHECK_ASSERT(total_ <= INT16_MAX, "the sums fit in signed 16-bit lanes");
  }

  std::uint32_t total() const { return total_; }

  HWY_INLINE Slot slot_of(std::uint32_t symbol) const {
    const std::size_t row = symbol / row_size;
    Row within;
    accumulate_row(&counts_[row * row_size], within);
    return {symbol, widened(rows_[row]) + widened(within[symbol % row_size]),
            widened(counts_[symbol])};
  }

  /// `target` is less than the total.
  HWY_INLINE Slot find(std::uint32_t target) const {
    LZCHECK_ASSERT(target < total_, "some symbol's interval holds the target");
    const std::size_t row = last_reached(rows_, 0, target);
    Row within;
    accumulate_row(&counts_[row * row_size], within);
    const std::size_t lane = last_reached(within, rows_[row], target);
    const std::size_t symbol = row * row_size + lane;
    return {static_cast<std::uint32_t>(symbol), widened(rows_[row]) + widened(within[lane]),
            widened(counts_[symbol])};
  }

  HWY_INLINE void encode(RangeEncoder& coder, std::uint32_t symbol) const {
    const Slot slot = slot_of(symbol);
    coder.encode(slot.below, slot.count, total_);
  }

  HWY_INLINE std::uint32_t decode(RangeDecoder& coder) const {
    coder.divide(total_);
    const Slot slot = find(coder.target(total_));
    coder.consume(slot.below, slot.count);
    return slot.symbol;
  }

  /// The same for counts that are stored in the reverse of the format's order.
  HWY_INLINE void encode_mirrored(RangeEncoder& coder, std::uint32_t symbol) const {
    const Slot slot = slot_of(symbol);
    coder.encode(total_ - slot.below - slot.count, slot.count, total_);
  }

  HWY_INLINE std::uint32_t decode_mirrored(RangeDecoder& coder) const {
    coder.divide(total_);
    const Slot slot = find(total_ - 1 - coder.target(total_));
    coder.consume(total_ - slot.below - slot.count, slot.count);
    return slot.symbol;
  }

 private:
  ByteCounts counts_;
  Row rows_;
  std::uint32_t total_;
};

/// `counts`, with 0 for each symbol whose count in `others` is not 0.
HWY_INLINE ByteCounts only_absent(const ByteCounts& counts, const ByteCounts& others) {
  const hn::ScalableTag<Count> d;
  ByteCounts kept;
  for (std::size_t i = 0; i < kept.size(); i += hn::Lanes(d)) {
    const auto absent = hn::Eq(hn::Load(d, &others[i]), hn::Zero(d));
    hn::Store(hn::IfThenElseZero(absent, hn::Load(d, &counts[i])), d, &kept[i]);
  }
  return kept;
}

}  // namespace lzcheck::optimized::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
