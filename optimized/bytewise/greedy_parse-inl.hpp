// The parse of the LZ4 and Snappy encoders: docs/formats/lz4.md, "The parse".
//
// It is a greedy search with one candidate for each hash. Its time goes to mispredicted branches
// and to the chain of loads from one match's end to the next candidate, so:
//
// - The next position's hash is computed before the current candidate is compared.
// - One word gives the length of most matches, which has half the latency of a vector comparison.
//   Only longer ones go on in vectors.
// - A match is extended backwards by one comparison of words, with no loop.
// - An entry that is too old is replaced with the oldest position in reach, which takes no branch
//   and keeps the load within the cache.
// - Short data clears only as much of the table as it can fill.
//
// Compiled once for each SIMD level: include it after <hwy/foreach_target.h>.
#if defined(LZCHECK_BYTEWISE_GREEDY_PARSE_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef LZCHECK_BYTEWISE_GREEDY_PARSE_INL
#undef LZCHECK_BYTEWISE_GREEDY_PARSE_INL
#else
#define LZCHECK_BYTEWISE_GREEDY_PARSE_INL
#endif

#include <hwy/highway.h>

#include <algorithm>
#include <array>
#include <bit>

#include "lzcheck/bytes.hpp"
#include "optimized/assert.hpp"
#include "optimized/bytewise/copies-inl.hpp"
#include "optimized/kernels/common_prefix-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace lzcheck::optimized::bytewise::HWY_NAMESPACE {

using optimized::HWY_NAMESPACE::common_prefix;

/// A match that starts this far before the end is measured and written with no further look at
/// that.
inline constexpr std::size_t wide_margin = 12 + 32 + 5;

/// `Format` has the constants `last_literals`, `misses_per_step`, `short_bits`, `spare_bits` and
/// `long_bits`, which is 0 if no window is long. It writes with `literals()`, with
/// `wide_literals()`, which may read 32 bytes past them, and with `match()`. A window of up to
/// 65,536 bytes `IsShort`.
template <class Format, bool IsShort>
class GreedyParser {
 public:
  /// Not inlined, so that each kind of window has all the registers for its loop.
  static HWY_NOINLINE std::uint8_t* run(ByteView window, std::size_t start, std::uint8_t* out) {
    constexpr unsigned most_bits = IsShort ? Format::short_bits : Format::long_bits;
    alignas(64) std::array<Entry, std::size_t{1} << most_bits> table;
    const auto size_bits = static_cast<unsigned>(std::bit_width(window.size() - 1));
    const unsigned bits =
        IsShort ? std::clamp(size_bits + Format::spare_bits, 8U, most_bits) : most_bits;
    std::memset(table.data(), 0, sizeof(Entry) << bits);
    return GreedyParser(window.data(), table.data(), bits).parse(start, window.size(), out);
  }

 private:
  using Entry = std::conditional_t<IsShort, std::uint16_t, std::uint32_t>;
  using Place = const std::uint8_t*;

  HWY_INLINE GreedyParser(Place bytes, Entry* table, unsigned bits)
      : bytes_(bytes), table_(table), shift_((IsShort ? 32 : 64) - bits) {}

  HWY_INLINE std::uint8_t* parse(std::size_t unwritten, std::size_t size, std::uint8_t* out) const {
    for (std::size_t early = 0; early < unwritten; ++early) enter(early);
    std::size_t source = 0;
    for (std::size_t position = std::max<std::size_t>(unwritten, 1);
         search(position, source, size - 11); enter(position - 2)) {
      const std::size_t begin = position - bytes_before(position, source, position - unwritten);
      const std::size_t offset = position - source;
      const std::size_t limit = size - Format::last_literals;
      std::uint8_t* const token = out;
      if (position + wide_margin <= size) [[likely]] {
        position = end_of_match(position, source, limit);
        out = Format::wide_literals(out, bytes_ + unwritten, begin - unwritten);
      } else {
        position += common_prefix(bytes_ + position, bytes_ + source, limit - position);
        out = Format::literals(out, bytes_ + unwritten, begin - unwritten);
      }
      out = Format::match(token, out, position - begin, offset);
      unwritten = position;
      if (position + 12 > size) break;
    }
    return Format::literals(out, bytes_ + unwritten, size - unwritten);
  }

  HWY_INLINE std::size_t hash(std::size_t position) const {
    if constexpr (IsShort) return four_at(position) * 0x9E3779B1U >> shift_;
    return word_at(bytes_ + position) * (std::uint64_t{0x9E3779B97F} << 24) >> shift_;
  }

  HWY_INLINE std::uint32_t four_at(std::size_t position) const {
    return number_at<std::uint32_t>(bytes_ + position);
  }

  HWY_INLINE void enter(std::size_t position) const {
    table_[hash(position)] = static_cast<Entry>(position);
  }

  /// Moves `position` on to the next whose four bytes are also at `source`, if there is one. No
  /// step goes past `last`.
  HWY_INLINE bool search(std::size_t& position, std::size_t& source, std::size_t last) const {
    std::size_t slot = hash(position);
    if (search_by(1, position, slot, source, last)) [[likely]] {
      return true;
    }
    for (std::size_t step = 2; position + step <= last; ++step) {
      if (search_by(step, position, slot, source, last)) return true;
    }
    return false;
  }

  HWY_INLINE bool search_by(std::size_t step, std::size_t& position, std::size_t& slot,
                            std::size_t& source, std::size_t last) const {
    LZCHECK_ASSERT(position + step <= last, "there is room for the first step");
    const std::size_t stop = std::min(position + step * Format::misses_per_step, last + 1 - step);
    do {
      source = table_[slot];
      if constexpr (!IsShort) {
        source = static_cast<std::size_t>(std::max(static_cast<std::ptrdiff_t>(source),
                                                   static_cast<std::ptrdiff_t>(position) - 65535));
      }
      table_[slot] = static_cast<Entry>(position);
      slot = hash(position + step);
      if (four_at(source) == four_at(position)) return true;
    } while ((position += step) < stop);
    return false;
  }

  HWY_INLINE std::size_t end_of_match(std::size_t position, std::size_t source,
                                      std::size_t limit) const {
    const std::uint64_t difference = word_at(bytes_ + position + 4) ^ word_at(bytes_ + source + 4);
    if (difference != 0)
      return position + 4 + static_cast<unsigned>(__builtin_ctzll(difference)) / 8;
    const std::size_t offset = position - source;
    position += 12;
    do {
      const std::uint32_t differing =
          differing_bytes(bytes_ + position, bytes_ + position - offset);
      if (differing != 0) return position + static_cast<unsigned>(__builtin_ctz(differing));
    } while ((position += 32) + 32 <= limit);
    return position +
           common_prefix(bytes_ + position, bytes_ + position - offset, limit - position);
  }

  /// A bit for each of 32 bytes.
  static HWY_INLINE std::uint32_t differing_bytes(Place a, Place b) {
#if HWY_TARGET == HWY_SCALAR
    return static_cast<std::uint32_t>(std::uint64_t{1} << common_prefix(a, b, 32));
#else
    namespace hn = hwy::HWY_NAMESPACE;
    constexpr hn::CappedTag<std::uint8_t, 32> lanes;
    std::array<std::uint8_t, 16> equal;
    for (std::size_t at = 0; at < 32; at += MaxLanes(lanes))
      StoreMaskBits(lanes, Eq(LoadU(lanes, a + at), LoadU(lanes, b + at)), &equal[at / 8]);
    return ~number_at<std::uint32_t>(equal.data());
#endif
  }

  /// How many of the seven bytes before the two places agree, up to `most`.
  HWY_INLINE std::size_t bytes_before(std::size_t position, std::size_t source,
                                      std::size_t most) const {
    if (source < 8) [[unlikely]] {
      return 0;
    }
    // The eighth byte never counts, so the word is never 0, which would need a branch.
    const std::uint64_t difference =
        (word_at(bytes_ + position - 8) ^ word_at(bytes_ + source - 8)) | 1;
    return std::min<std::size_t>(
        most, static_cast<unsigned>(__builtin_ctzll(__builtin_bswap64(difference))) / 8);
  }

  Place bytes_;
  Entry* table_;
  unsigned shift_;
};

/// Encodes `window` from `start` on, and returns the end of the output.
template <class Format>
HWY_INLINE std::uint8_t* greedy_parse(ByteView window, std::size_t start, std::uint8_t* out) {
  if (std::max<std::size_t>(start, 1) + 12 > window.size())
    return Format::literals(out, window.data() + start, window.size() - start);
  if constexpr (Format::long_bits > 0) {
    if (window.size() > 65536) return GreedyParser<Format, false>::run(window, start, out);
  }
  return GreedyParser<Format, true>::run(window, start, out);
}

}  // namespace lzcheck::optimized::bytewise::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
