// The raw Snappy decoder.
//
// Literals and copies alternate in no order that a branch predictor can learn. So the fast loop
// does not tell them apart by a branch: each element is the same copy of 64 bytes, from the input
// or from earlier output, and a table gives the length and the offset. The next tag is loaded from
// both places where it can be, before the kind of the element is known, which keeps the chain from
// tag to tag short.
//
// The fast loop reports no errors. It stops before any element that is long, overlaps itself, is
// near the end of a buffer or is invalid, and leaves that one to the careful path.
#include "optimized/bytewise/input.hpp"
#include "optimized/kernels/word.hpp"
#include "optimized/snappy/raw.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "optimized/snappy/raw_decoder.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#include "optimized/bytewise/copies-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace lzcheck::optimized::snappy::HWY_NAMESPACE {

using namespace bytewise::HWY_NAMESPACE;
using bytewise::refuse;

constexpr std::size_t longest_copy = 2 * chunk_size;

/// A tag, 64 bytes to copy, and the tag that would follow them.
constexpr std::size_t input_margin = longest_copy + 2;

/// What a tag says. The offset is `high_offset` plus the next four bytes under `offset_mask`.
struct Meaning {
  std::uint16_t length;
  std::uint16_t high_offset;
  std::uint32_t offset_mask;
};

/// To the fast loop, a literal looks like a copy whose offset is its length. Elements that it
/// leaves alone look as if they overlapped.
constexpr auto meanings = [] {
  std::array<Meaning, 256> all = {};
  for (unsigned tag = 0; tag < 256; ++tag) {
    const auto length = static_cast<std::uint16_t>(tag / 4 + 1);
    const auto short_length = static_cast<std::uint16_t>(tag / 4 % 8 + 4);
    const std::array<Meaning, 4> by_kind = {
        {{length, length <= 60 ? length : std::uint16_t{0}, 0},
         {short_length, static_cast<std::uint16_t>(tag / 32 * 256), 0xFF},
         {length, 0, 0xFFFF},
         {length, 0, 0}}};
    all[tag] = by_kind[tag % 4];
  }
  return all;
}();

/// Replaces `value` with `of_copy` unless the tag is a literal's. Left to itself, the compiler may
/// branch.
template <class Value>
HWY_INLINE void take_if_copy(std::size_t tag, Value& value, Value of_copy) {
#if HWY_ARCH_X86_64
  asm("test $3, %b[tag]; cmovne %[other], %[value]"
      : [value] "+r"(value)
      : [tag] "q"(tag), [other] "r"(of_copy)
      : "cc");
#else
  value = tag % 4 != 0 ? of_copy : value;
#endif
}

/// `size` bytes lie before `out`, and `last_size` may; the room for a whole copy is there up to
/// that.
HWY_INLINE void run_fast_loop(const std::uint8_t*& in, const std::uint8_t* last_in,
                              std::uint8_t* data, std::size_t& size, std::size_t last_size) {
  std::size_t tag = *in;
  do {
    const Meaning& meaning = meanings[tag];
    const std::size_t length = meaning.length;
    const std::size_t offset =
        meaning.high_offset + (number_at<std::uint32_t>(in + 1) & meaning.offset_mask);
    std::size_t step = tag / 4 + 2;
    std::size_t next_tag = in[step];
    take_if_copy<std::size_t>(tag, next_tag, in[tag % 4 + 1]);
    take_if_copy(tag, step, tag % 4 + 1);
    if (offset < length || offset > size || size + length > last_size) [[unlikely]] {
      return;
    }
    const std::uint8_t* from = in + 1;
    take_if_copy<const std::uint8_t*>(tag, from, data + size - offset);
    Chunk(from).store(data + size);
    Chunk(from + chunk_size).store(data + size + chunk_size);
    size += length;
    in += step;
    tag = next_tag;
  } while (in <= last_in);
}

/// The careful path.
class RawDecoder {
 public:
  HWY_INLINE RawDecoder(ByteView stream, std::uint64_t stream_offset)
      : begin_(stream.data()),
        in_(begin_),
        end_(begin_ + stream.size()),
        stream_offset_(stream_offset) {}

  HWY_INLINE std::size_t run(std::uint64_t maximum, bytewise::Output& output) {
    const std::size_t declared = read_preamble(maximum);
    // No element yields more than 64 bytes for 3, so a false length gets no more room than that.
    output.make_room(std::min(declared, 22 * left()) + longest_copy);
    std::uint8_t* const data = output.next;
    const std::size_t room = output.room();
    const std::size_t last_size = std::min(declared, room - std::min(room, longest_copy));
    std::size_t size = 0;
    while (size < declared) {
      if (left() >= input_margin) run_fast_loop(in_, end_ - input_margin, data, size, last_size);
      if (size == declared) break;
      const std::uint8_t* const start = in_;
      const std::size_t tag = number(1);
      const auto check_room = [&](std::size_t length) {
        if (length > declared - size) {
          refuse(ErrorKind::length_mismatch, offset_of(start),
                 "an element runs past the declared length of " + std::to_string(declared));
        }
        if (length > room - size) bytewise::refuse_limit(offset_of(start));
      };
      std::size_t length = meanings[tag].length;
      if (tag % 4 == 0) {
        if (length > 60) length = number(length - 60) + 1;
        need(length);
        check_room(length);
        copy_exactly(data + size, in_, length);
        in_ += length;
      } else {
        const std::size_t offset =
            meanings[tag].high_offset + number(std::size_t{1} << (tag % 4 - 1));
        if (offset - 1 >= size) bytewise::refuse_offset(offset, size, offset_of(start));
        check_room(length);
        copy_match_within(data + size, offset, length, output.end);
      }
      size += length;
    }
    if (in_ != end_)
      refuse(ErrorKind::trailing_data, offset_of(in_), "bytes follow the last element");
    output.next += size;
    return size;
  }

 private:
  HWY_INLINE std::size_t left() const { return distance(in_, end_); }

  HWY_INLINE std::uint64_t offset_of(const std::uint8_t* place) const {
    return stream_offset_ + distance(begin_, place);
  }

  HWY_INLINE void need(std::size_t count) const {
    if (count > left()) bytewise::refuse_cut(offset_of(end_), stream_offset_ > 0);
  }

  /// Of one to four bytes.
  HWY_INLINE std::size_t number(std::size_t width) {
    std::size_t value = 0;
    if (left() >= 4) [[likely]] {
      value = number_at<std::uint32_t>(in_) & ((std::size_t{1} << 8 * width) - 1);
    } else {
      need(width);
      for (std::size_t i = 0; i < width; ++i) value |= std::size_t{in_[i]} << 8 * i;
    }
    in_ += width;
    return value;
  }

  HWY_INLINE std::size_t read_preamble(std::uint64_t maximum) {
    std::size_t declared = 0;
    for (std::size_t shift = 0, byte = 128; byte >= 128; shift += 7) {
      if (shift == 35)
        refuse(ErrorKind::invalid_length, stream_offset_, "the length takes more than five bytes");
      byte = number(1);
      declared |= (byte & 127) << shift;
    }
    if (declared <= maximum) return declared;
    refuse(ErrorKind::invalid_length, stream_offset_,
           "the length is " + std::to_string(declared) + ", but at most " +
               std::to_string(maximum) + " is allowed");
  }

  const std::uint8_t* begin_;
  const std::uint8_t* in_;
  const std::uint8_t* end_;
  std::uint64_t stream_offset_;
};

std::size_t decode_elements(ByteView stream, std::uint64_t stream_offset, std::uint64_t maximum,
                            bytewise::Output& output) {
  return RawDecoder(stream, stream_offset).run(maximum, output);
}

}  // namespace lzcheck::optimized::snappy::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace lzcheck::optimized::snappy {
HWY_EXPORT(decode_elements);

std::size_t decode_raw(ByteView stream, std::uint64_t stream_offset, std::uint64_t maximum,
                       bytewise::Output& output) {
  return HWY_DYNAMIC_DISPATCH(decode_elements)(stream, stream_offset, maximum, output);
}

}  // namespace lzcheck::optimized::snappy
#endif
