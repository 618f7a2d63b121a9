// The Sliding and Escape models of docs/formats/range-coder.md. The Sliding model has three
// implementations, each as cheap as its exclusions allow: FourSymbolModel has none, LimitedModel
// excludes the symbols from some limit up, and MaskedModel excludes any set.

#if defined(LZCHECK_OPTIMIZED_RANGE_SLIDING_MODELS_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef LZCHECK_OPTIMIZED_RANGE_SLIDING_MODELS_INL
#undef LZCHECK_OPTIMIZED_RANGE_SLIDING_MODELS_INL
#else
#define LZCHECK_OPTIMIZED_RANGE_SLIDING_MODELS_INL
#endif

#include <algorithm>

#include "optimized/range/cumulative_counts-inl.hpp"
#include "optimized/range/masked_counts-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace lzcheck::optimized::HWY_NAMESPACE {

/// The last `Memory` symbols.
template <std::size_t Memory>
class History {
 public:
  bool full() const { return entered_ >= Memory; }

  /// The symbol that the next one pushes out of a full history.
  std::uint8_t oldest() const { return ring_[entered_ % Memory]; }

  void push(std::uint32_t symbol) {
    ring_[entered_++ % Memory] = static_cast<std::uint8_t>(symbol);
  }

 private:
  std::uint32_t entered_ = 0;  ///< A payload has too few symbols to wrap this.
  std::array<std::uint8_t, Memory> ring_ = {};
};

/// Four symbols with a base count of 1 and no exclusions. All four prefix sums share one word, so
/// an update is two additions, and decoding is three comparisons with no branch.
template <std::size_t Memory>
class FourSymbolModel {
 public:
  HWY_INLINE void encode(RangeEncoder& coder, std::uint32_t symbol) {
    coder.encode(start(symbol), end(symbol) - start(symbol), end(3));
    update(symbol);
  }

  HWY_INLINE std::uint32_t decode(RangeDecoder& coder) {
    coder.divide(end(3));
    coder.require_below(end(3));
    const std::uint32_t symbol = 3U - std::uint32_t{coder.is_below(end(0))} -
                                 std::uint32_t{coder.is_below(end(1))} -
                                 std::uint32_t{coder.is_below(end(2))};
    coder.consume(start(symbol), end(symbol) - start(symbol));
    update(symbol);
    return symbol;
  }

 private:
  static constexpr std::uint64_t ones = 0x0001000100010001;

  std::uint32_t end(std::uint32_t symbol) const { return (ends_ >> (16 * symbol)) & 0xFFFF; }
  std::uint32_t start(std::uint32_t symbol) const {
    return (ends_ << 16 >> (16 * symbol)) & 0xFFFF;
  }

  HWY_INLINE void update(std::uint32_t symbol) {
    if (history_.full()) ends_ -= ones << (16 * history_.oldest());
    ends_ += ones << (16 * symbol);
    history_.push(symbol);
  }

  std::uint64_t ends_ = 0x0004000300020001;  ///< Where each symbol ends, in 16 bits.
  History<Memory> history_;
};

/// For alphabets in which the symbols from some `limit` up are excluded.
template <std::size_t Memory>
class LimitedModel {
 public:
  LimitedModel(std::size_t symbols, Count base) : counts_(symbols, base) {}

  const CumulativeCounts& counts() const { return counts_; }

  HWY_INLINE void encode(RangeEncoder& coder, std::uint32_t symbol, std::size_t limit) {
    const Slot slot = counts_.slot_of(symbol);
    coder.encode(slot.below, slot.count, counts_.total_below(limit));
    update(symbol);
  }

  HWY_INLINE std::uint32_t decode(RangeDecoder& coder, std::size_t limit) {
    const std::uint32_t total = counts_.total_below(limit);
    coder.divide(total);
    const Slot slot = counts_.find(coder.target(total));
    coder.consume(slot.below, slot.count);
    update(slot.symbol);
    return slot.symbol;
  }

  HWY_INLINE void update(std::uint32_t symbol) {
    if (history_.full()) counts_.template add<-1>(history_.oldest());
    counts_.template add<1>(symbol);
    history_.push(symbol);
  }

 private:
  CumulativeCounts counts_;
  History<Memory> history_;
};

/// Counts without prefix sums. MaskedCounts computes those for each symbol that is coded.
template <std::size_t Memory, Count Base>
class MaskedModel {
 public:
  MaskedModel() { counts_.fill(Base); }

  const ByteCounts& counts() const { return counts_; }

  HWY_INLINE void update(std::uint32_t symbol) {
    Count& oldest = counts_[history_.oldest()];
    oldest = static_cast<Count>(oldest - Count{history_.full()});
    ++counts_[symbol];
    history_.push(symbol);
  }

 private:
  ByteCounts counts_;
  History<Memory> history_;
};

/// The escape model, in which the symbols from `limit` up are excluded.
class EscapeModel {
 public:
  HWY_INLINE void encode(RangeEncoder& coder, std::uint32_t symbol, std::size_t limit) {
    const std::uint32_t escape = main_.counts().total_below(limit);
    const Slot slot = main_.counts().slot_of(symbol);
    if (HWY_LIKELY(slot.count > 0)) {
      coder.encode(slot.below, slot.count, escape + 1);
    } else {
      coder.encode(escape, 1, escape + 1);
      second_alphabet(limit).encode(coder, symbol);
      escaped_.update(symbol);
    }
    main_.update(symbol);
  }

  /// `MostlyZero` tries symbol 0 first, which saves a division and the search.
  template <bool MostlyZero>
  HWY_INLINE std::uint32_t decode(RangeDecoder& coder, std::size_t limit) {
    const std::uint32_t escape = main_.counts().total_below(limit);
    coder.divide(escape + 1);
    const std::uint32_t zeros = widened(main_.counts().counts()[0]);
    std::uint32_t symbol = 0;
    if (MostlyZero && HWY_LIKELY(limit > 0 && coder.is_below(zeros))) {
      coder.consume_first(zeros);
    } else if (const std::uint32_t target = coder.target(escape + 1); HWY_LIKELY(target < escape)) {
      const Slot slot = main_.counts().find(target);
      coder.consume(slot.below, slot.count);
      symbol = slot.symbol;
    } else {
      coder.consume(escape, 1);
      symbol = second_alphabet(limit).decode(coder);
      escaped_.update(symbol);
    }
    main_.update(symbol);
    return symbol;
  }

 private:
  HWY_NOINLINE MaskedCounts second_alphabet(std::size_t limit) const {
    ByteCounts counts = only_absent(escaped_.counts(), main_.counts().counts());
    std::fill(counts.begin() + std::min(limit, counts.size()), counts.end(), Count{0});
    return {counts, Mask::none()};
  }

  LimitedModel<4096> main_{256, 0};
  MaskedModel<4096, 1> escaped_;
};

}  // namespace lzcheck::optimized::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
