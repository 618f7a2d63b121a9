// The inner loop of inflate.
//
// A conventional table-driven inflater loses most of its time to the mispredicted branch between
// literal and match. Here there is no such branch. Each look-up yields a Step, and every step is
// executed as the same 64-byte copy:
//
//   one or two literals   copied from the step itself
//   a whole match         copied from earlier output
//   a length              only reserves its bytes, and directs the next look-up to the distances
//   a distance            fills the bytes that the step before reserved
//
// A token that has no steps, because its codewords or its match are too long, is decoded a codeword
// at a time. The loop checks its bounds once a round, against the margins of fast_loop.hpp, and
// reports no errors: it stops before anything unusual and leaves that to BlockReader.
#include "optimized/deflate/inflate/fast_loop.hpp"

#include <algorithm>
#include <cstddef>

#include "optimized/assert.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "optimized/deflate/inflate/fast_loop.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#include "optimized/kernels/wide_copy-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace lzcheck::optimized::inflate::HWY_NAMESPACE {

using optimized::HWY_NAMESPACE::copy_wide;
using optimized::HWY_NAMESPACE::copy_wide_match;
using optimized::HWY_NAMESPACE::wide_size;

static_assert(Step::max_length == wide_size);

/// The input bits that a step takes, given its field `bits`.
HWY_INLINE std::uint64_t bits_of_step(std::uint64_t input, std::uint64_t bits) {
#if HWY_ARCH_X86_64 && HWY_TARGET <= HWY_AVX2
  return _bzhi_u64(input, bits);
#else
  return low_bits(input, bits & 63);
#endif
}

/// The index that follows those bits.
HWY_INLINE std::uint64_t index_after_step(std::uint64_t input, std::uint64_t bits) {
#if HWY_ARCH_X86_64 && HWY_TARGET <= HWY_AVX2
  return __bextr_u64(input, bits);
#else
  return low_bits(input >> (bits & 63), static_cast<unsigned>(bits >> 8));
#endif
}

/// Hides from the compiler where a value comes from, so that it neither shares the calculation with
/// another nor replaces a selection by a branch.
template <class Value>
HWY_INLINE Value opaque(Value value) {
  asm("" : "+r"(value));
  return value;
}

HWY_INLINE std::intptr_t address_of(const void* place) {
  return reinterpret_cast<std::intptr_t>(place);
}

/// A local copy of the decoder's state. Stores to the output cannot alias it, so it stays in
/// registers.
class FastLoop {
 public:
  HWY_INLINE FastLoop(const Block& block, BitBuffer input, Output output)
      : block_(block),
        steps_start_(block.steps.steps.data()),
        before_oldest_(address_of(block.oldest) - 1),
        last_out_(output.end - fast_output_margin),
        bits_(input.bits),
        count_(input.count),
        next_(input.next),
        out_(output.next) {}

  /// Each round takes two steps, or ends with the ordinary tokens that have none. A refill leaves
  /// 64 bits of real input, and the round uses at most 50 of them after its last refill. So the
  /// next round's index is already in the buffer, and its look-up need not wait for the next
  /// refill.
  ///
  /// Returns true at a margin, and false before a token that it leaves to the caller.
  HWY_INLINE bool run(const std::uint8_t* last_in) {
    static_assert(2 * Step::max_bits + max_index_bits <= 64);
    refill();
    start_token();
    do {
      refill();
      if (HWY_LIKELY(take_step() && take_step())) continue;
      put_back_length();
      do {
        refill();
        if (!take_token()) return false;
        start_token();
      } while (steps_[index_].base == 0 && is_within(last_in));
    } while (is_within(last_in));
    put_back_length();
    return true;
  }

  HWY_INLINE BitBuffer input() const { return {bits_, static_cast<unsigned>(count_ & 63), next_}; }
  HWY_INLINE std::uint8_t* output() const { return out_; }

 private:
  HWY_INLINE bool is_within(const std::uint8_t* last_in) const {
    return next_ <= last_in && out_ <= last_out_;
  }

  /// As BitBuffer::refill().
  HWY_INLINE void refill() {
    bits_ |= word_at(next_) << (count_ & 63);
    next_ += ~count_ >> 3 & 7;
    count_ |= 56;
  }

  HWY_INLINE void drop(std::uint64_t bits) {
    LZCHECK_ASSERT((bits & 0xFF) <= (count_ & 0xFF), "only buffered bits are consumed");
    bits_ >>= bits & 63;
    count_ -= bits;
  }

  HWY_INLINE void start_token() {
    steps_ = steps_start_ + StepTable::first_step;
    index_ = low_bits(bits_, block_.steps.index_bits);
  }

  /// Executes a step, or returns false. `span` is 1 more than the distance, so that one comparison
  /// catches both a missing step and a match that overlaps its source.
  HWY_INLINE bool take_step() {
    // This load does its own address calculation, which shortens the chain to the next look-up.
    const std::uint64_t bits = steps_[index_].bits;
    const Step* const step = opaque(steps_) + opaque(index_);
    const std::size_t span = step->base + (bits_of_step(bits_, bits) >> (step->code_bits & 63));
    std::uint8_t* const to = out_ - reserved_;
    const std::intptr_t before_source = address_of(to) - static_cast<std::intptr_t>(span);
    if (HWY_UNLIKELY(before_source < before_oldest_)) return false;
    if (HWY_LIKELY(span > reserved_)) {
      LZCHECK_ASSERT(span == 1 || step->length < span, "a whole match does not overlap its source");
      static_assert(offsetof(Step, literals) == 1);
      const std::intptr_t before = opaque(span == 1 ? address_of(step) : before_source);
      copy_wide(reinterpret_cast<const std::uint8_t*>(before + 1), to);
    } else if (span == 0) {
      return false;
    } else {
      copy_wide_match(to, span - 1, reserved_);
    }
    const std::size_t length = step->length;
    out_ += length;
    index_ = index_after_step(bits_, bits);
    drop(bits);
    const std::size_t offset = bits & Step::ends_token;
    static_assert(Step::ends_token == StepTable::first_step * sizeof(Step));
    steps_ = reinterpret_cast<const Step*>(reinterpret_cast<const char*>(steps_start_) + offset);
    reserved_ = offset == 0 ? length : 0;
    return true;
  }

  /// Undoes the last step if it was only a length, so that the state is that between two tokens.
  HWY_INLINE void put_back_length() {
    if (HWY_LIKELY(reserved_ == 0)) return;
    const StepTable::Length length = block_.steps.lengths[reserved_];
    bits_ = bits_ << length.bits | length.input;
    count_ = (count_ & 63) + length.bits;
    // What does not fit the buffer is what the last refill added, so it goes back to the input.
    const std::uint64_t excess = count_ > 63 ? (count_ - 56) / 8 : 0;
    next_ -= excess;
    count_ -= 8 * excess;
    out_ -= reserved_;
    reserved_ = 0;
  }

  /// Decodes any literal or valid match, a codeword at a time. Returns false, having consumed
  /// nothing, at the end of the block, an error, or a match that is left to BlockReader.
  HWY_INLINE bool take_token() {
    const Symbol first = block_.tables.literals.decode(bits_);
    if (first.base < block_end) {
      *out_++ = static_cast<std::uint8_t>(first.base);
      drop(first.bits);
      return true;
    }
    if (first.base == block_end || first.base >= Symbol::invalid) return false;
    const std::uint64_t rest = bits_ >> first.bits;
    const Symbol second = block_.tables.distances.decode(rest);
    const std::size_t distance = second.value(rest);
    const std::size_t length = first.value(bits_) - block_end;
    const auto room = static_cast<std::size_t>(last_out_ + fast_output_margin - out_);
    if (second.base >= Symbol::invalid || length + wide_size > room ||
        address_of(out_) - static_cast<std::intptr_t>(distance) <= before_oldest_) {
      return false;
    }
    drop(first.bits);
    drop(second.bits);
    copy_wide_match(out_, distance, length);
    out_ += length;
    return true;
  }

  const Block block_;
  const Step* const steps_start_;
  const std::intptr_t before_oldest_;
  const std::uint8_t* const last_out_;

  // As in BitBuffer, but `count_` has garbage above its low byte.
  std::uint64_t bits_;
  std::uint64_t count_;
  const std::uint8_t* next_;

  std::uint8_t* out_;
  std::size_t reserved_ = 0;  ///< The bytes before `out_` that wait for their distance.

  // The next step.
  const Step* steps_ = nullptr;
  std::size_t index_ = 0;
};

HWY_NOINLINE bool run_rounds(const Block& block, BitBuffer& input, const std::uint8_t* last_in,
                             Output& output) {
  LZCHECK_ASSERT(input.next <= last_in && output.room() >= fast_output_margin,
                 "the first round runs before any bounds check");
  FastLoop loop(block, input, output);
  const bool at_margin = loop.run(last_in);
  LZCHECK_ASSERT(loop.input().next >= input.next && loop.output() <= output.end &&
                     loop.input().next <= last_in + fast_input_margin,
                 "the margins cover the last round, and it gives back only what it loaded");
  input = loop.input();
  output.next = loop.output();
  return at_margin;
}

/// Runs on a copy of the input's tail that zeros follow, and lets the output take its spare room.
/// If the tokens pass the true end of either, the result is dropped: the stream is truncated or too
/// long, and BlockReader finds the place.
void run_on_tail(const Block& block, BitInput& input, Output& output) {
  constexpr std::size_t read_ahead = 8;
  std::array<std::uint8_t, longest_tail + read_ahead + fast_input_margin> copy;
  std::uint8_t* const end = std::copy_n(input.buffer.next, input.unread(), copy.data());
  std::fill_n(end, read_ahead + fast_input_margin, 0);
  BitBuffer in = {input.buffer.bits, input.buffer.count, copy.data()};
  Output out = {output.next, output.end + output.spare};
  run_rounds(block, in, end + read_ahead, out);
  const auto zeros = static_cast<unsigned>(std::max(in.next - end, std::ptrdiff_t{0}));
  if (8 * zeros > in.count || out.next > output.end) return input.forget_last();
  input.buffer = {in.bits, in.count - 8 * zeros,
                  input.buffer.next + (in.next - zeros - copy.data())};
  output.next = out.next;
}

void fast_loop(const Block& block, BitInput& input, Output& output) {
  if (!is_in_tail(input)) {
    const std::uint8_t* const last_in = input.buffer.next + (input.unread() - fast_input_margin);
    const bool at_margin = run_rounds(block, input.buffer, last_in, output);
    if (!at_margin || !is_in_tail(input) || !suits_fast_loop(input, output)) return;
  }
  run_on_tail(block, input, output);
}

}  // namespace lzcheck::optimized::inflate::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace lzcheck::optimized::inflate {
HWY_EXPORT(fast_loop);

void run_fast_loop(const Block& block, BitInput& input, Output& output) {
  HWY_DYNAMIC_DISPATCH(fast_loop)(block, input, output);
}

}  // namespace lzcheck::optimized::inflate
#endif
