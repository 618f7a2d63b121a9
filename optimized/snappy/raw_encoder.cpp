#include "optimized/snappy/raw.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "optimized/snappy/raw_encoder.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#include "optimized/bytewise/greedy_parse-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace lzcheck::optimized::snappy::HWY_NAMESPACE {

using namespace bytewise::HWY_NAMESPACE;

/// Writes elements. Whether a match has literals before it, and which of its two forms a copy
/// takes, are hard to predict, so both are decided by arithmetic on what is stored and how far the
/// output advances.
struct Elements {
  static constexpr std::size_t last_literals = 0;
  static constexpr unsigned short_bits = 14;
  static constexpr unsigned long_bits = 0;
  static constexpr unsigned spare_bits = 0;
  static constexpr std::size_t misses_per_step = 32;

  static HWY_INLINE std::uint8_t* wide_literals(std::uint8_t* out, const std::uint8_t* from,
                                                std::size_t count) {
    if (count > 60) [[unlikely]] {
      return literals(out, from, count);
    }
    *out = static_cast<std::uint8_t>(4 * count - 4);
    copy_chunks(out + 1, from, count);
    return out + count + (count > 0 ? 1 : 0);
  }

  static HWY_INLINE std::uint8_t* match(std::uint8_t* /*start*/, std::uint8_t* out,
                                        std::size_t length, std::size_t offset) {
    for (; HWY_UNLIKELY(length > 64); length -= 64, out += 3)
      put_number<std::uint32_t>(out, offset << 8 | 0xFE);
    // A length below 4, the rest of a long match, wraps round and so takes the long form.
    const std::size_t is_short = ((length - 4) >> 3 | offset >> 11) == 0 ? 1 : 0;
    const std::size_t long_tag = 4 * length - 2;
    const std::size_t short_change = (offset >> 3 & 0xE0) - 13;
    put_number<std::uint32_t>(out, offset << 8 | (long_tag + (short_change & (0 - is_short))));
    return out + 3 - is_short;
  }

  static HWY_INLINE std::uint8_t* literals(std::uint8_t* out, const std::uint8_t* from,
                                           std::size_t count) {
    if (count == 0) return out;
    const std::size_t width =
        count <= 60 ? 0 : (static_cast<std::size_t>(std::bit_width(count - 1)) + 7) / 8;
    *out = static_cast<std::uint8_t>(4 * (width == 0 ? count - 1 : 59 + width));
    put_number<std::uint32_t>(out + 1, count - 1);
    copy_exactly(out + 1 + width, from, count);
    return out + 1 + width + count;
  }
};

std::uint8_t* encode_elements(ByteView data, std::uint8_t* out) {
  std::size_t size = data.size();
  for (; size > 127; size >>= 7) *out++ = static_cast<std::uint8_t>(size | 128);
  *out++ = static_cast<std::uint8_t>(size);
  for (std::size_t at = 0; at < data.size(); at += 65536) {
    const ByteView piece = data.subspan(at, std::min<std::size_t>(data.size() - at, 65536));
    out = greedy_parse<Elements>(piece, 0, out);
  }
  return out;
}

}  // namespace lzcheck::optimized::snappy::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace lzcheck::optimized::snappy {
HWY_EXPORT(encode_elements);

std::uint8_t* encode_raw(ByteView data, std::uint8_t* out) {
  return HWY_DYNAMIC_DISPATCH(encode_elements)(data, out);
}

}  // namespace lzcheck::optimized::snappy
#endif
