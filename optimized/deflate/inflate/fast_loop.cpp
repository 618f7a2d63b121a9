// The inner loop of inflate.
//
// A conventional table-driven inflater loses most of its time to the mispredicted branch between
// literal and match, and to the two dependent look-ups of each match. Here one 11-bit look-up
// yields a Shortcut: one or two literals, or a whole match of up to 32 bytes that does not overlap
// its source. Both kinds are executed as the same 32-byte copy, from the table entry or from
// earlier output, so no branch tells them apart. Anything else is decoded a codeword at a time.
//
// The loop checks its bounds once a round, against the margins of fast_loop.hpp, and reports no
// errors: it stops before anything unusual and leaves that to BlockReader.
#include "optimized/deflate/inflate/fast_loop.hpp"

#include "optimized/assert.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "optimized/deflate/inflate/fast_loop.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#include "optimized/kernels/match_copy-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace lzcheck::optimized::inflate::HWY_NAMESPACE {

using optimized::HWY_NAMESPACE::Chunk;
using optimized::HWY_NAMESPACE::chunk_size;
using optimized::HWY_NAMESPACE::copy_match;

static_assert(Shortcut::max_length == chunk_size);

/// A local copy of the decoder's state. Stores to the output cannot alias it, so it stays in
/// registers.
class FastLoop {
 public:
  HWY_INLINE FastLoop(const BlockTables& tables, BitBuffer input, const std::uint8_t* oldest,
                      std::uint8_t* output)
      : in(input), out(output), tables_(tables), oldest_(oldest) {}

  /// Each round takes two shortcuts, or ends with one ordinary token. A refill leaves 64 bits of
  /// real input, and the round uses at most 50 of them after its last refill. So the next round's
  /// index is already in the buffer, and its look-up need not wait for the next refill.
  HWY_INLINE void run(const std::uint8_t* last_in, const std::uint8_t* last_out) {
    static_assert(2 * Shortcut::max_bits + Shortcut::index_bits <= 64);
    in.refill();
    do {
      const std::size_t first = next_index();
      in.refill();
      if (take(first) && take(next_index())) [[likely]] {
        continue;
      }
      in.refill();
      if (!take_token()) return;
    } while (in.next <= last_in && out <= last_out);
  }

  BitBuffer in;
  std::uint8_t* out;

 private:
  HWY_INLINE std::size_t next_index() const { return low_bits(in.bits, Shortcut::index_bits); }

  /// Executes a shortcut, or returns false. One comparison catches both a missing shortcut and a
  /// distance that may be too far.
  HWY_INLINE bool take(std::size_t index) {
    const Shortcut& shortcut = tables_.shortcuts[index];
    const std::size_t distance = shortcut.distance.value(in.bits);
    if (distance > reach_) [[unlikely]] {
      return false;
    }
    // Indexing the table again lets this load fold in the address calculation, which shortens the
    // dependency chain to the next look-up.
    in.drop(tables_.shortcuts[index].distance.bits);
    const std::size_t length = shortcut.length;
    const auto* const literals = reinterpret_cast<const std::uint8_t*>(&shortcut);
    LZCHECK_ASSERT(distance == 0 ||
                       (length <= distance && distance <= static_cast<std::size_t>(out - oldest_)),
                   "one chunk copies the match, from within the history");
    Chunk(distance == 0 ? literals : out - distance).store(out);
    out += length;
    return true;
  }

  /// Decodes any literal or valid match, a codeword at a time. Returns false, having consumed
  /// nothing, at the end of the block, an error, or a match that is left to BlockReader.
  HWY_INLINE bool take_token() {
    reach_ = std::min(static_cast<std::size_t>(out - oldest_), std::size_t{Symbol::invalid - 1});
    const Symbol first = tables_.literals.decode(in.bits);
    if (first.base < block_end) {
      *out++ = static_cast<std::uint8_t>(first.base);
      in.drop(first.bits);
      return true;
    }
    if (first.base == block_end || first.base >= Symbol::invalid) return false;
    const std::uint64_t rest = in.bits >> first.bits;
    const Symbol second = tables_.distances.decode(rest);
    const std::size_t distance = second.value(rest);
    if (distance > reach_) return false;
    const std::size_t length = first.value(in.bits) - block_end;
    in.drop(first.bits);
    in.drop(second.bits);
    copy_match(out, distance, length);
    out += length;
    return true;
  }

  const BlockTables& tables_;
  const std::uint8_t* oldest_;

  /// Distances up to this are known to be valid. It may lag behind, since only take_token() updates
  /// it: a valid match beyond it just takes that slower path. It stays below the values of
  /// faults, so the last 513 distances of Deflate64 are left to BlockReader.
  std::size_t reach_ = 0;
};

void fast_loop(const BlockTables& tables, BitInput& input, const std::uint8_t* oldest,
               Output& output) {
  LZCHECK_ASSERT(input.unread() >= fast_input_margin && output.room() >= fast_output_margin,
                 "the first round runs before any bounds check");
  FastLoop loop(tables, input.buffer, oldest, output.next);
  loop.run(input.buffer.next + (input.unread() - fast_input_margin),
           output.end - fast_output_margin);
  LZCHECK_ASSERT(loop.in.next <= input.buffer.next + input.unread() && loop.out <= output.end,
                 "the margins cover the last round");
  input.buffer = loop.in;
  output.next = loop.out;
}

}  // namespace lzcheck::optimized::inflate::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace lzcheck::optimized::inflate {
HWY_EXPORT(fast_loop);

void run_fast_loop(const BlockTables& tables, BitInput& input, const std::uint8_t* oldest,
                   Output& output) {
  HWY_DYNAMIC_DISPATCH(fast_loop)(tables, input, oldest, output);
}

}  // namespace lzcheck::optimized::inflate
#endif
