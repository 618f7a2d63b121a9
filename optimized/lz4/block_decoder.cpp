// The LZ4 block decoder.
//
// Each token's place depends on the one before, so the speed is that chain's latency plus the
// mispredicted branches. The fast loop loads the next token straight from the current one, six
// cycles later, and before it does anything else. A common sequence is then two fixed copies, of 16
// and 18 bytes, and longer parts go 64 bytes at a time, so that few loops run twice.
//
// The fast loop reports no errors. It stops before any sequence that is near the end of a buffer,
// reaches into a dictionary or is invalid, and leaves that one to the careful path.
#include "optimized/bytewise/input.hpp"
#include "optimized/kernels/word.hpp"
#include "optimized/lz4/block.hpp"

namespace lzcheck::optimized::lz4 {
[[noreturn]] void refuse_cut(const BlockSetting& block);
[[noreturn]] void refuse_oversize(const BlockSetting& block, std::uint64_t offset);
}  // namespace lzcheck::optimized::lz4

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "optimized/lz4/block_decoder.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#include "optimized/bytewise/copies-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace lzcheck::optimized::lz4::HWY_NAMESPACE {

using namespace bytewise::HWY_NAMESPACE;

/// A short sequence's token, a copy of 16 literals, and the next token behind them.
constexpr std::size_t input_margin = 18;

/// A short sequence's 14 literals, its match of 18 bytes and a chunk of slack.
constexpr std::size_t output_margin = 2 * chunk_size;

/// Adds the bytes of a length that goes on past its nibble. Returns false if the input ends first.
HWY_INLINE bool extend(std::size_t& length, const std::uint8_t*& in, const std::uint8_t* end) {
  std::size_t byte = 0;
  do {
    if (in == end) [[unlikely]] {
      return false;
    }
    length += byte = *in++;
  } while (HWY_UNLIKELY(byte == 255));
  return true;
}

HWY_INLINE void run_fast_loop(const std::uint8_t*& in, const std::uint8_t* in_end,
                              std::uint8_t*& out, const std::uint8_t* out_end,
                              const std::uint8_t* oldest) {
  if (distance(in, in_end) < input_margin || distance(out, out_end) < output_margin) return;
  const std::uint8_t* const last_in = in_end - input_margin;
  const std::uint8_t* const last_out = out_end - output_margin;
  std::size_t token = *in;
  do {
    std::size_t literals = token >> 4;
    std::size_t length = (token & 15) + 4;
    const std::uint8_t* next = in + 1;
    if (token < 0xF0) [[likely]] {
      token = in[literals + 3];
      copy_fixed<16>(out, next);
    } else {
      if (!extend(literals, next, in_end) || literals + 3 > distance(next, in_end) ||
          literals > distance(out, last_out)) [[unlikely]] {
        return;
      }
      token = next[literals + 2];
      if (literals + 2 * chunk_size <= distance(next, in_end)) [[likely]] {
        copy_wide(out, next, literals);
      } else {
        copy_exactly(out, next, literals);
      }
    }
    const std::size_t offset = number_at<std::uint16_t>(next + literals);
    next += literals + 2;
    std::uint8_t* const match = out + literals;
    if (offset > distance(oldest, match)) [[unlikely]] {
      return;
    }
    if (length < 19 && offset >= length) [[likely]] {
      copy_fixed<16>(match, match - offset);
      copy_fixed<2>(match + 16, match + 16 - offset);
    } else {
      if (length == 19) {
        if (!extend(length, next, in_end - 1) || length + output_margin > distance(match, out_end))
            [[unlikely]] {
          return;
        }
        token = *next;
      }
      if (offset >= 2 * chunk_size) {
        copy_wide(match, match - offset, length);
      } else if (offset > 0) [[likely]] {
        copy_match(match, offset, length);
      } else {
        return;
      }
    }
    in = next;
    out = match + length;
  } while (in <= last_in && out <= last_out);
}

/// One sequence, read with every check.
struct Sequence {
  const std::uint8_t* literals;
  std::size_t literal_count;
  std::size_t offset = 0;
  std::size_t length = 0;  ///< 0 in the last sequence.
};

/// Returns false if the input ends inside it.
HWY_INLINE bool read_sequence(const std::uint8_t*& in, const std::uint8_t* end,
                              Sequence& sequence) {
  if (in == end) return false;
  const std::size_t token = *in++;
  sequence.literal_count = token >> 4;
  if (token >= 0xF0 && !extend(sequence.literal_count, in, end)) return false;
  if (sequence.literal_count > distance(in, end)) return false;
  sequence.literals = in;
  in += sequence.literal_count;
  if (distance(in, end) < 2) return in == end;
  sequence.offset = number_at<std::uint16_t>(in);
  in += 2;
  sequence.length = (token & 15) + 4;
  return sequence.length < 19 || extend(sequence.length, in, end);
}

std::size_t decode_sequences(const BlockSetting& block, bytewise::Output& output) {
  const std::uint8_t* in = block.sequences.data();
  const std::uint8_t* const in_end = in + block.sequences.size();
  const auto offset_of = [&](const std::uint8_t* place) {
    return block.stream_offset + static_cast<std::size_t>(place - block.sequences.data());
  };
  // Most data has up to three times the size of its block. More room is made when it is needed.
  output.make_room(
      std::min<std::uint64_t>(3 * block.sequences.size() + output_margin, block.maximum));
  for (std::size_t size = 0;;) {
    std::uint8_t* out = output.next;
    const std::uint8_t* const out_end =
        out + std::min<std::uint64_t>(output.room(), block.maximum - size);
    run_fast_loop(in, in_end, out, out_end, out - size - block.history);
    size += distance(output.next, out);
    output.next = out;

    const std::uint8_t* const start = in;
    Sequence sequence = {};
    if (!read_sequence(in, in_end, sequence)) refuse_cut(block);
    const auto [literals, literal_count, offset, length] = sequence;
    const std::size_t reach = block.history + size + literal_count;
    if (length > 0 && offset - 1 >= reach + block.dictionary.size())
      bytewise::refuse_offset(offset, reach + block.dictionary.size(),
                              offset_of(literals + literal_count));
    size += literal_count + length;
    if (size > block.maximum) refuse_oversize(block, offset_of(start));
    if (!output.make_room(literal_count + length)) bytewise::refuse_limit(offset_of(start));

    copy_exactly(output.next, literals, literal_count);
    out = output.next + literal_count;
    output.next = out + length;
    if (length == 0) return size;
    const std::size_t from_dictionary = offset > reach ? std::min(offset - reach, length) : 0;
    if (from_dictionary > 0) [[unlikely]] {
      std::memcpy(out, block.dictionary.last(offset - reach).data(), from_dictionary);
      if (from_dictionary == length) continue;
    }
    copy_match_within(out + from_dictionary, offset, length - from_dictionary, output.end);
  }
}

}  // namespace lzcheck::optimized::lz4::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace lzcheck::optimized::lz4 {
HWY_EXPORT(decode_sequences);

void refuse_cut(const BlockSetting& block) {
  bytewise::refuse_cut(block.stream_offset + block.sequences.size(), block.stream_offset > 0);
}

void refuse_oversize(const BlockSetting& block, std::uint64_t offset) {
  bytewise::refuse(
      ErrorKind::invalid_length, offset,
      "a block has more data than its frame's maximum of " + std::to_string(block.maximum));
}

std::size_t decode_block(const BlockSetting& block, bytewise::Output& output) {
  return HWY_DYNAMIC_DISPATCH(decode_sequences)(block, output);
}

}  // namespace lzcheck::optimized::lz4
#endif
