// The encoder of docs/formats/difflz.md.
//
// MatchFinder supplies each phrase's displacement. The differences are not computed byte by byte: a
// SIMD comparison measures each run of zeros, and HalvingModel codes the run in a tight loop that
// updates no cumulative counts.
#include "optimized/difflz/encode.hpp"

#include "optimized/difflz/format.hpp"
#include "optimized/lz77/match_finder.hpp"
#include "optimized/payload_limit.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "optimized/difflz/encode.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#include "optimized/kernels/common_prefix-inl.hpp"
#include "optimized/range/halving_model-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace lzcheck::optimized::difflz::HWY_NAMESPACE {
namespace {

using optimized::HWY_NAMESPACE::common_prefix;
using optimized::HWY_NAMESPACE::HalvingModel;

/// Chooses each phrase's displacement, and measures the zeros that follow it.
class Parser {
 public:
  explicit Parser(ByteView text) : text_(text), finder_(text, {window, 3}) {}

  HWY_INLINE Match phrase_at(std::size_t position) {
    if (position == text_.size()) return {0, 1};
    const Match match = finder_.closest_longest(position);
    if (match.length > 0) return match;
    const std::uint32_t distance = last_occurrence(position);
    return {static_cast<std::uint32_t>(zeros_at(position, distance)), distance};
  }

  HWY_INLINE std::size_t zeros_at(std::size_t position, std::size_t distance) const {
    const std::uint8_t* const here = text_.data() + position;
    return common_prefix(here - distance, here, text_.size() - position);
  }

 private:
  /// The distance of the nearest copy of the byte at `position`, or 1 if there is none within 127.
  /// The table is updated lazily, and only with the bytes that are still in range.
  HWY_INLINE std::uint32_t last_occurrence(std::size_t position) {
    const auto here = static_cast<std::uint32_t>(position);
    for (std::uint32_t i = std::max(indexed_, here - std::min(here, first_far)); i < here; ++i) {
      too_far_from_[text_[i]] = i + first_far;
    }
    indexed_ = here;
    const std::uint32_t too_far = too_far_from_[text_[here]];
    return here < too_far ? here + first_far - too_far : 1;
  }

  ByteView text_;
  MatchFinder finder_;
  /// For each byte value, the position from which its last copy is out of range.
  std::array<std::uint32_t, 256> too_far_from_ = {};
  std::uint32_t indexed_ = 0;
};

/// Codes all but the end symbol.
HWY_INLINE void encode_phrases(DifflzVariant variant, ByteView text, HalvingModel& data,
                               RangeEncoder& coder) {
  const bool overrun = variant != DifflzVariant::no_overrun;
  const std::size_t continue_after = variant == DifflzVariant::vq ? zeros_to_continue : SIZE_MAX;
  HalvingModel own_first(256);
  HalvingModel& first = overrun ? own_first : data;
  HalvingModel second(128);
  Parser parser(text);

  for (std::size_t position = 1; overrun || position < text.size();) {
    const auto [length, distance] = parser.phrase_at(position);
    const bool is_far = distance >= first_far;
    first.encode(coder, distance % first_far + (is_far ? first_far : 0));
    if (is_far) second.encode(coder, distance / first_far);

    for (std::size_t zeros = length;; zeros = parser.zeros_at(position, distance)) {
      data.encode_zeros(coder, zeros);
      position += zeros;
      if (position == text.size()) return;
      if (!overrun && zeros > 0) break;
      data.encode(coder, text[position] ^ text[position - distance]);
      ++position;
      if (zeros < continue_after) break;
    }
  }
}

/// `text` is a zero byte and then the data.
Bytes encode_text(DifflzVariant variant, ByteView text) {
  Bytes payload;
  RangeEncoder coder(payload);
  HalvingModel data(257);
  encode_phrases(variant, text, data, coder);
  data.encode(coder, end_symbol);
  coder.finish();
  return payload;
}

}  // namespace
}  // namespace lzcheck::optimized::difflz::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace lzcheck::optimized::difflz {

HWY_EXPORT(encode_text);

Bytes encode(DifflzVariant variant, ByteView data) {
  check_payload_limit(data);
  Bytes text = {0};
  append(text, data);
  return HWY_DYNAMIC_DISPATCH(encode_text)(variant, text);
}

}  // namespace lzcheck::optimized::difflz
#endif
