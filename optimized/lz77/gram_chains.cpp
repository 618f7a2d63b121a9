#include "optimized/lz77/gram_chains.hpp"

#include <sys/mman.h>

#include <algorithm>
#include <array>
#include <bit>
#include <memory>

#include "lzcheck/limits.hpp"
#include "optimized/assert.hpp"
#include "optimized/kernels/word.hpp"

namespace lzcheck::optimized {
namespace {

/// Sizes the hash table to be at most half full, up to a cap, so that few chains have collisions.
unsigned hash_bits_for(std::size_t gram, std::size_t window) {
  const auto for_window = static_cast<std::size_t>(std::bit_width(window | 0xFF)) + 1;
  return static_cast<unsigned>(std::min({for_window, 8 * gram + 2, std::size_t{22}}));
}

/// Allocates a table, in huge pages if possible. With small pages, a table of megabytes spends more
/// time on page faults and TLB misses than on its look-ups.
std::vector<std::uint32_t> table_of(std::size_t size, std::uint32_t value) {
  std::vector<std::uint32_t> table;
  table.reserve(size);
#if defined(MADV_HUGEPAGE) && !defined(LZCHECK_POSIX)
  constexpr std::size_t huge_page = 2 * mebibyte;
  void* start = table.data();
  std::size_t bytes = size * sizeof value;
  // Only advice: the table works as well where it is refused.
  if (std::align(huge_page, huge_page, start, bytes) != nullptr)
    madvise(start, bytes / huge_page * huge_page, MADV_HUGEPAGE);
#endif
  table.assign(size, value);
  return table;
}

}  // namespace

GramChains::GramChains(std::size_t gram, std::size_t window, std::size_t span)
    : gram_(gram),
      hash_bits_(hash_bits_for(gram, window)),
      ring_mask_(std::bit_ceil(span) - 1),
      latest_(table_of(std::size_t{1} << hash_bits_, far)),
      links_(table_of(ring_mask_ + 1, 0)) {}

void GramChains::add(ByteView data, std::size_t begin, std::size_t end) {
  LZCHECK_ASSERT(gram_ >= 1 && gram_ <= max_gram && begin <= end && end <= data.size(),
                 "two words cover a gram, and the positions are in the data");
  const auto add_some = gram_ > 8 ? &GramChains::add_padded<true> : &GramChains::add_padded<false>;
  const std::size_t tail = std::clamp(data.size() - std::min(data.size(), max_gram), begin, end);
  (this->*add_some)(data.data() + begin, begin, tail);
  if (tail == end) return;

  // A gram that the data's end cuts short is never part of a match, so any padding will do.
  std::array<std::uint8_t, 2 * max_gram> padded = {};
  std::ranges::copy(data.subspan(tail), padded.begin());
  (this->*add_some)(padded.data(), tail, end);
}

template <bool two_words>
void GramChains::add_padded(const std::uint8_t* bytes, std::size_t begin, std::size_t end) {
  constexpr std::uint64_t odd = 0x9E3779B97F4A7C15;
  constexpr std::uint64_t other_odd = 0xC2B2AE3D27D4EB4F;
  // A multiplier that is shifted left pushes the bytes past the gram out of the product.
  const std::uint64_t last_multiplier = odd << (8 * ((two_words ? 16 : 8) - gram_));
  const unsigned shift = 64 - hash_bits_;
  const std::size_t ring_mask = ring_mask_;
  std::uint32_t* const latest = latest_.data();
  std::uint32_t* const links = links_.data();
  for (std::size_t position = begin; position < end; ++position, ++bytes) {
    const std::uint64_t mixed =
        two_words ? word_at(bytes) * other_odd + word_at(bytes + 8) * last_multiplier
                  : word_at(bytes) * last_multiplier;
    const auto here = static_cast<std::uint32_t>(position);
    links[position & ring_mask] = here - latest[mixed >> shift];
    latest[mixed >> shift] = here;
  }
}

}  // namespace lzcheck::optimized
