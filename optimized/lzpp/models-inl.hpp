#if defined(LZCHECK_OPTIMIZED_LZPP_MODELS_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef LZCHECK_OPTIMIZED_LZPP_MODELS_INL
#undef LZCHECK_OPTIMIZED_LZPP_MODELS_INL
#else
#define LZCHECK_OPTIMIZED_LZPP_MODELS_INL
#endif

#include "optimized/assert.hpp"
#include "optimized/lzpp/exclusions-inl.hpp"
#include "optimized/range/sliding_models-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace lzcheck::optimized::lzpp::HWY_NAMESPACE {

namespace range = optimized::HWY_NAMESPACE;
using range::ByteCounts;
using range::MaskedCounts;

/// How many values of a byte that counts in units of `weight` keep a number under `limit`.
HWY_INLINE std::size_t values_under(std::size_t limit, std::size_t weight) {
  return (limit + weight - 1) / weight;
}

/// How many match lengths fit into `left` bytes.
HWY_INLINE std::size_t lengths_within(std::size_t left) {
  return left - std::min<std::size_t>(left, shortest_match - 1);
}

/// The adaptive state that encoder and decoder keep in step. Where a function takes `end` and
/// `size`, `size` bytes of data end at `end`, and Triples::lookbehind bytes before `end` are
/// readable.
struct Models {
  using Context = range::MaskedModel<256, 0>;

  HWY_INLINE Context& context_at(const std::uint8_t* end, std::size_t size) {
    return order_1[size == 0 ? 256 : end[-1]];
  }

  HWY_INLINE MaskedCounts order_1_alphabet(const Context& context) {
    return {context.counts(), exclusions.among_all_symbols()};
  }

  HWY_INLINE MaskedCounts order_0_alphabet(const Context& context) {
    return {range::only_absent(order_0.counts(), context.counts()), exclusions.among_all_symbols()};
  }

  /// The alphabet of an index's low byte, given that its higher bytes amount to `known`. A value is
  /// excluded if its match would begin with an excluded byte. The alphabet is stored mirrored, with
  /// symbol 255 - low for low, so that the 256 possible sources lie in memory in the order of their
  /// symbols, and the data itself can serve as the mask.
  HWY_INLINE MaskedCounts low_alphabet(const std::uint8_t* end, std::size_t size,
                                       std::size_t known) {
    LZCHECK_ASSERT(known <= size, "the higher bytes of the index stay within the data");
    const std::size_t sources = size - known;
    if (HWY_LIKELY(sources >= 256)) {
      return {mirrored_low.counts(), exclusions.among(end - known - 256)};
    }
    ByteCounts counts = mirrored_low.counts();
    std::fill_n(counts.begin(), 256 - sources, Count{0});
    std::copy_n(end - size, sources, first_sources.end() - sources);
    return {counts, exclusions.among(first_sources.data())};
  }

  range::FourSymbolModel<256> flag;
  range::EscapeModel length_high;
  range::EscapeModel length_low;
  range::LimitedModel<4096> index_high{32, 2};
  range::LimitedModel<4096> index_middle{256, 2};
  range::MaskedModel<4096, 2> mirrored_low;
  range::MaskedModel<1024, 1> order_0;
  std::array<Context, 257> order_1;  ///< The last is the first byte's, which has no context.
  Exclusions exclusions;
  /// Mask keys for when fewer than 256 sources exist.
  std::array<std::uint8_t, 256> first_sources = {};
};

}  // namespace lzcheck::optimized::lzpp::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
