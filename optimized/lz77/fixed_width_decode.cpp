// The decoders of lz77 and lzss.
//
// A message has at most 44 bits, so one unaligned load holds all of it, and no bit buffer is
// needed. A single, rarely taken branch tests everything that is unusual: the end mark, every
// error, and the need to grow the output. Matches are copied 32 bytes at a time, and lzss takes up
// to five literals from one load.
#include <algorithm>
#include <bit>
#include <string>

#include "lzcheck/error.hpp"
#include "optimized/assert.hpp"
#include "optimized/kernels/word.hpp"
#include "optimized/lz77/fixed_width.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "optimized/lz77/fixed_width_decode.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#include "optimized/kernels/match_copy-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace lzcheck::optimized::HWY_NAMESPACE {
namespace {

/// At least 57 bits from `offset` on, with zeros past the stream's end. A message that is cut short
/// still parses as ending beyond the input, so truncation is always detected.
HWY_INLINE std::uint64_t bits_at(ByteView stream, std::uint64_t offset) {
  const std::size_t first = offset / 8;
  if (first + 8 <= stream.size()) [[likely]] {
    return word_at(stream.data() + first) >> offset % 8;
  }
  std::uint64_t word = 0;
  for (std::size_t at = stream.size(); at > first; --at) word = word << 8 | stream[at - 1];
  return word >> offset % 8;
}

void check_not_truncated(ByteView stream, std::uint64_t end) {
  if (end <= 8 * stream.size()) return;
  throw DataError(ErrorKind::truncated, 8 * stream.size(), "the input ends before the stream does");
}

/// The output buffer. It has a chunk of slack beyond room() for copy_match() to overrun into.
class Output {
 public:
  Output(ByteView stream, std::uint64_t max_output) : max_output_(max_output) {
    grow(std::min(3 * stream.size(), max_frame_data));
  }

  std::uint8_t* bytes() { return data_.data(); }
  std::size_t room() const { return data_.size() - chunk_size; }

  /// Checks the message at bit `offset`, which adds `count` bytes to the `size` so far, and makes
  /// room for them.
  HWY_NOINLINE void check_and_grow(std::uint64_t offset, std::size_t size, std::size_t distance,
                                   std::size_t count) {
    if (distance > size) {
      throw DataError(ErrorKind::distance_too_far, offset,
                      "a match has distance " + std::to_string(distance) + " at position " +
                          std::to_string(size) + " of the data");
    }
    if (size + count > max_output_) {
      throw DataError(
          ErrorKind::output_limit, offset,
          "the data is longer than the limit of " + std::to_string(max_output_) + " bytes");
    }
    grow(std::max(size + count, 2 * room()));
  }

  /// `end` is the bit after the message that ends the payload.
  Decoded finish(ByteView stream, std::uint64_t end, std::size_t size) && {
    check_not_truncated(stream, end);
    if (end % 8 != 0 && stream[end / 8] >> end % 8 != 0) {
      throw DataError(ErrorKind::reserved_bits, end, "the padding after the end is not zero");
    }
    data_.resize(size);
    return {std::move(data_), (end + 7) / 8};
  }

 private:
  /// room() never exceeds the output limit, so the loops need no separate test of the limit.
  void grow(std::size_t wanted) {
    const std::size_t size = std::min<std::uint64_t>(wanted, max_output_) + chunk_size;
    data_.reserve(size);
    data_.resize(size);
  }

  Bytes data_;
  std::uint64_t max_output_;
};

Decoded decode_triples(ByteView stream, FixedFields fields, std::uint64_t max_output) {
  const unsigned match_bits = fields.window_bits + fields.length_bits;
  const std::uint64_t distance_mask = (1U << fields.window_bits) - 1;
  const std::uint64_t length_mask = (1U << fields.length_bits) - 1;
  Output output(stream, max_output);
  std::uint8_t* bytes = output.bytes();
  std::size_t room = output.room();
  std::size_t size = 0;
  for (std::uint64_t offset = 0;; offset += match_bits + 8) {
    const std::uint64_t word = bits_at(stream, offset);
    const std::size_t distance = word & distance_mask;
    const std::size_t length = word >> fields.window_bits & length_mask;
    const std::uint64_t end = offset + match_bits + 8;
    const bool one_field_is_zero = (distance == 0) != (length == 0);
    if (one_field_is_zero || end > 8 * stream.size() || distance > size || size + length >= room)
        [[unlikely]] {
      if (distance == 0 && length == 1) return std::move(output).finish(stream, end - 8, size);
      check_not_truncated(stream, end);
      if (one_field_is_zero) {
        throw DataError(ErrorKind::invalid_length, offset,
                        "a triple has distance " + std::to_string(distance) + " and length " +
                            std::to_string(length) +
                            ", but a literal needs both to be 0 and a match neither");
      }
      output.check_and_grow(offset, size, distance, length + 1);
      bytes = output.bytes();
      room = output.room();
    }
    LZCHECK_ASSERT(distance <= size && size + length < room,
                   "the match and its byte fit, with a chunk of slack");
    // With no match this copies one chunk onto itself, which costs less than a branch.
    copy_match(bytes + size, distance, length);
    size += length;
    bytes[size++] = static_cast<std::uint8_t>(word >> match_bits);
  }
}

Decoded decode_flagged(ByteView stream, FixedFields fields, std::uint64_t max_output) {
  const unsigned length_shift = 1 + fields.window_bits;
  const std::uint64_t distance_mask = (1U << fields.window_bits) - 1;
  const std::uint64_t length_mask = (1U << fields.length_bits) - 1;
  Output output(stream, max_output);
  std::uint8_t* bytes = output.bytes();
  std::size_t room = output.room();
  std::size_t size = 0;
  for (std::uint64_t offset = 0;;) {
    std::uint64_t word = bits_at(stream, offset);
    // Takes up to five literals from one word without branching on their flags. All five bytes are
    // stored, but `size` advances only up to the first match; the rest are overwritten later.
    if (offset + 45 <= 8 * stream.size() && size + 5 <= room) [[likely]] {
      constexpr std::uint64_t flags = 0b1'000000001'000000001'000000001'000000001;
      constexpr std::uint64_t stop = std::uint64_t{1} << 45;
      for (unsigned literal = 0; literal < 5; ++literal) {
        bytes[size + literal] = static_cast<std::uint8_t>(word >> (9 * literal + 1));
      }
      const auto literal_bits = static_cast<unsigned>(std::countr_zero((word & flags) | stop));
      size += literal_bits / 9;
      offset += literal_bits;
      if (literal_bits == 45) continue;
      word = bits_at(stream, offset);
    }
    const bool is_match = (word & 1) != 0;
    const std::size_t distance = is_match ? word >> 1 & distance_mask : 0;
    const std::size_t length =
        is_match ? fields.min_length + (word >> length_shift & length_mask) : 1;
    const std::uint64_t end = offset + (is_match ? length_shift + fields.length_bits : 9);
    if (distance == 0 || end > 8 * stream.size() || distance > size || size + length > room)
        [[unlikely]] {
      if (is_match && distance == 0) {
        return std::move(output).finish(stream, offset + length_shift, size);
      }
      check_not_truncated(stream, end);
      if (distance > size || size + length > room)
        output.check_and_grow(offset, size, distance, length);
      bytes = output.bytes();
      room = output.room();
    }
    LZCHECK_ASSERT(distance <= size && size + length <= room,
                   "the message fits, with a chunk of slack");
    if (is_match) [[likely]] {
      copy_match(bytes + size, distance, length);
    } else {
      bytes[size] = static_cast<std::uint8_t>(word >> 1);
    }
    size += length;
    offset = end;
  }
}

}  // namespace
}  // namespace lzcheck::optimized::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace lzcheck::optimized {
namespace {

HWY_EXPORT(decode_triples);
HWY_EXPORT(decode_flagged);

}  // namespace

Decoded decode_lz77(ByteView stream, const FixedFields& fields, std::uint64_t max_output) {
  return HWY_DYNAMIC_DISPATCH(decode_triples)(stream, fields, max_output);
}

Decoded decode_lzss(ByteView stream, const FixedFields& fields, std::uint64_t max_output) {
  return HWY_DYNAMIC_DISPATCH(decode_flagged)(stream, fields, max_output);
}

}  // namespace lzcheck::optimized
#endif
