#if defined(LZCHECK_OPTIMIZED_RANGE_CUMULATIVE_COUNTS_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef LZCHECK_OPTIMIZED_RANGE_CUMULATIVE_COUNTS_INL
#undef LZCHECK_OPTIMIZED_RANGE_CUMULATIVE_COUNTS_INL
#else
#define LZCHECK_OPTIMIZED_RANGE_CUMULATIVE_COUNTS_INL
#endif

#include "optimized/assert.hpp"
#include "optimized/range/row-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace lzcheck::optimized::HWY_NAMESPACE {

/// Counts of 256 symbols with their prefix sums kept up to date, in the two-level layout of
/// row-inl.hpp. It suits alphabets whose only exclusions are all the symbols from some limit up.
class CumulativeCounts {
 public:
  /// The first `symbols` symbols get `count`, the others 0.
  CumulativeCounts(std::size_t symbols, Count count) {
    std::fill_n(counts_.begin(), symbols, count);
    accumulate();
  }

  const ByteCounts& counts() const { return counts_; }
  std::uint32_t total() const { return total_; }

  /// The total of the symbols less than `limit`.
  HWY_INLINE std::uint32_t total_below(std::size_t limit) const {
    return limit < 256 ? slot_of(static_cast<std::uint32_t>(limit)).below : total_;
  }

  HWY_INLINE Slot slot_of(std::uint32_t symbol) const {
    return slot_in(symbol / row_size, symbol % row_size);
  }

  /// `target` is less than the total.
  HWY_INLINE Slot find(std::uint32_t target) const {
    LZCHECK_ASSERT(target < total_, "some symbol's interval holds the target");
    const std::size_t row = last_reached(rows_, 0, target);
    return slot_in(row, last_reached(within_[row], rows_[row], target));
  }

  template <Count Step>
  HWY_INLINE void add(std::size_t symbol) {
    add_after<Step>(rows_, symbol / row_size);
    add_after<Step>(within_[symbol / row_size], symbol % row_size);
    counts_[symbol] = static_cast<Count>(counts_[symbol] + Step);
    total_ += static_cast<std::uint32_t>(Step);
    LZCHECK_ASSERT(counts_[symbol] >= 0 && total_ <= INT16_MAX,
                   "the sums fit in signed 16-bit lanes");
  }

  /// Rounds up.
  HWY_NOINLINE void halve() {
    for (Count& count : counts_) count = static_cast<Count>((count + 1) >> 1);
    accumulate();
  }

 private:
  HWY_INLINE Slot slot_in(std::size_t row, std::size_t lane) const {
    const std::size_t symbol = row * row_size + lane;
    return {static_cast<std::uint32_t>(symbol), widened(rows_[row]) + widened(within_[row][lane]),
            widened(counts_[symbol])};
  }

  HWY_NOINLINE void accumulate() {
    total_ = accumulate_rows(
        [&](std::size_t i) HWY_ATTR { return hn::Load(RowTag{}, &counts_[i]); }, rows_);
    for (std::size_t row = 0; row < row_size; ++row) {
      accumulate_row(&counts_[row * row_size], within_[row]);
    }
  }

  ByteCounts counts_ = {};
  std::array<Row, row_size> within_ = {};  ///< Where each symbol starts in its row.
  Row rows_ = {};                          ///< Where each row starts.
  std::uint32_t total_ = 0;
};

}  // namespace lzcheck::optimized::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
