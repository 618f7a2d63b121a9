#include "optimized/lz4/block.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "optimized/lz4/block_encoder.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#include "optimized/bytewise/greedy_parse-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace lzcheck::optimized::lz4::HWY_NAMESPACE {

using namespace bytewise::HWY_NAMESPACE;

/// Writes sequences. The first byte of a match's length is always stored, and counted only if the
/// length needs it, which saves a branch that is hard to predict.
struct Sequences {
  static constexpr std::size_t last_literals = 5;
  static constexpr unsigned short_bits = 13;
  static constexpr unsigned long_bits = 12;
  static constexpr unsigned spare_bits = 1;
  static constexpr std::size_t misses_per_step = 64;

  static HWY_INLINE std::uint8_t* wide_literals(std::uint8_t* out, const std::uint8_t* from,
                                                std::size_t count) {
    if (count < 15) [[likely]] {
      *out++ = static_cast<std::uint8_t>(count << 4);
      copy_fixed<16>(out, from);
    } else {
      *out = 0xF0;
      out = put_length(out + 1, count - 15);
      copy_chunks(out, from, count);
    }
    return out + count;
  }

  static HWY_INLINE std::uint8_t* literals(std::uint8_t* out, const std::uint8_t* from,
                                           std::size_t count) {
    *out++ = static_cast<std::uint8_t>(std::min<std::size_t>(count, 15) << 4);
    if (count >= 15) out = put_length(out, count - 15);
    copy_exactly(out, from, count);
    return out + count;
  }

  static HWY_INLINE std::uint8_t* match(std::uint8_t* token, std::uint8_t* out, std::size_t length,
                                        std::size_t offset) {
    *token = static_cast<std::uint8_t>(*token + std::min<std::size_t>(length - 4, 15));
    out = put_number<std::uint16_t>(out, offset);
    if (length >= 19 + 255) [[unlikely]] {
      return put_length(out, length - 19);
    }
    *out = static_cast<std::uint8_t>(length - 19);
    return out + (length >= 19 ? 1 : 0);
  }

  static HWY_INLINE std::uint8_t* put_length(std::uint8_t* out, std::size_t rest) {
    for (; HWY_UNLIKELY(rest >= 255); rest -= 255) *out++ = 255;
    return put_number<std::uint8_t>(out, rest);
  }
};

std::uint8_t* encode_sequences(ByteView window, std::size_t start, std::uint8_t* out) {
  return greedy_parse<Sequences>(window, start, out);
}

}  // namespace lzcheck::optimized::lz4::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace lzcheck::optimized::lz4 {
HWY_EXPORT(encode_sequences);

std::uint8_t* encode_block(ByteView window, std::size_t start, std::uint8_t* out) {
  return HWY_DYNAMIC_DISPATCH(encode_sequences)(window, start, out);
}

}  // namespace lzcheck::optimized::lz4
#endif
