// The greedy parse of gzip's levels 1 to 3.
//
// It does not insert the positions inside long matches, so its hash chains depend on the parse and
// cannot be sorted in advance as the lazy parse's are. The speed comes from hashing the whole
// window with SIMD beforehand, comparing a word at a time, and, at level 1, keeping each chain in a
// single word.
#include <algorithm>
#include <array>

#include "optimized/assert.hpp"
#include "optimized/deflate/encoder/tokenizer.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "optimized/deflate/encoder/greedy_tokenizer.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#include "optimized/deflate/encoder/hashes-inl.hpp"
#include "optimized/deflate/encoder/match_length-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace lzcheck::optimized::encoder::HWY_NAMESPACE {

/// Positions that fall out of the window become 0, which is no candidate.
void slide_positions(std::uint16_t* positions, std::size_t count) {
  const hn::ScalableTag<std::uint16_t> lanes;
  const auto half = hn::Set(lanes, Window::half);
  for (std::size_t i = 0; i < count; i += hn::Lanes(lanes)) {
    hn::StoreU(hn::SaturatedSub(hn::LoadU(lanes, positions + i), half), lanes, positions + i);
  }
}

/// std::countr_zero, to which GCC gives a branch for 0.
HWY_INLINE std::uint32_t trailing_zeros(std::uint64_t word) {
#if HWY_ARCH_X86_64 && HWY_TARGET <= HWY_AVX2
  return static_cast<std::uint32_t>(_tzcnt_u64(word));
#else
  return static_cast<std::uint32_t>(std::countr_zero(word));
#endif
}

/// Conventional linked hash chains, which work for any rules.
class Chains {
 public:
  static HWY_INLINE std::uint32_t shortest(std::uint32_t distance, const ParseRules& rules) {
    return distance > rules.short_distance ? min_length + 1 : min_length;
  }

  HWY_INLINE void insert(std::size_t hash, std::uint32_t position) {
    std::uint16_t& latest = latest_[hash];
    before_[position % Window::half] = latest;
    latest = static_cast<std::uint16_t>(position);
  }

  /// Inserts a match's positions after the first, unless the match is longer than `lazy_length`.
  HWY_INLINE void insert_inside(const PerPosition& hashes, std::uint32_t position,
                                std::uint32_t length, const ParseRules& rules) {
    if (length > rules.lazy_length) return;
    for (std::uint32_t i = 1; i < length; ++i) insert(hashes[position + i], position + i);
  }

  HWY_INLINE Match search(const std::uint8_t* bytes, std::size_t hash, std::uint32_t position,
                          const ParseRules& rules) const {
    const std::uint8_t* const here = bytes + position;
    const Reach reach(rules.window);
    const std::uint32_t oldest_first = oldest_within(position, reach.first);
    const std::uint32_t oldest_later = oldest_within(position, reach.later);
    std::uint32_t candidate = latest_[hash];
    Match best = {min_length - 1, 0};
    if (candidate < oldest_first) return best;
    std::uint32_t tries = rules.chain_limit;
    do {
      const std::uint32_t length = match_length(bytes + candidate, here);
      best.distance = length > best.length ? position - candidate : best.distance;
      best.length = std::max(best.length, length);
      candidate = before_[candidate % Window::half];
    } while (best.length < rules.nice_length && candidate >= oldest_later && --tries > 0);
    return best;
  }

  void clear() {
    latest_.fill(0);
    before_.fill(0);
  }
  HWY_INLINE void clear(std::size_t hash) { latest_[hash] = 0; }

  void slide() {
    slide_positions(latest_.data(), latest_.size());
    slide_positions(before_.data(), before_.size());
  }

 private:
  std::array<std::uint16_t, hash_count> latest_;
  std::array<std::uint16_t, Window::half> before_;
};

/// Chains for level 1, which tries four candidates and stops at a match of 8 bytes. A chain of four
/// 16-bit positions fits in one word, and one word comparison measures each candidate, so the loads
/// are independent of each other and need no branches.
class ChainsOfFour {
 public:
  static bool supports(const ParseRules& rules) {
    return rules.chain_limit == 4 && rules.nice_length == 8 && rules.lazy_length == 4 &&
           rules.window == no_limit && rules.short_distance == no_limit;
  }

  static HWY_INLINE std::uint32_t shortest(std::uint32_t, const ParseRules&) { return min_length; }

  HWY_INLINE void insert(std::size_t hash, std::uint32_t position) {
    const std::uint64_t chain = chain_of(hash) << 16 | position;
    std::memcpy(&positions_[4 * hash], &chain, sizeof chain);
  }

  /// A branch between lengths 3 and 4 would be mispredicted, so the chain of the position after a
  /// match of 3 is stored too, unchanged.
  HWY_INLINE void insert_inside(const PerPosition& hashes, std::uint32_t position,
                                std::uint32_t length, const ParseRules&) {
    if (length > 4) return;
    const std::uint16_t* const inside = &hashes[position];
    insert(inside[1], position + 1);
    insert(inside[2], position + 2);
    const std::uint32_t inserts = min_length - length;  // No bits or all.
    const std::size_t hash = inside[3];
    const std::uint64_t chain = chain_of(hash) << (16 & inserts) | ((position + 3) & inserts);
    std::memcpy(&positions_[4 * hash], &chain, sizeof chain);
  }

  HWY_INLINE Match search(const std::uint8_t* bytes, std::size_t hash, std::uint32_t position,
                          const ParseRules&) const {
    const std::uint8_t* const here = bytes + position;
    const std::uint64_t chain = chain_of(hash);
    const std::uint32_t oldest_first = oldest_within(position, max_distance);
    const std::uint32_t oldest_later = oldest_within(position, max_distance - 1);
    const auto candidate_at = [&](unsigned rank) {
      return static_cast<std::uint32_t>(chain >> (16 * rank) & 0xFFFF);
    };
    // A score is 8 times the length plus 7 less the rank, so the nearest of the longest matches
    // scores highest. A candidate that is too old differs in its first bit.
    const auto score = [&](unsigned rank, std::uint32_t oldest) HWY_ATTR {
      const std::uint32_t candidate = candidate_at(rank);
      const std::uint64_t difference = word_at(bytes + candidate) ^ word_at(here);
      return in_register((trailing_zeros(difference | (candidate < oldest ? 1U : 0U)) | 7) - rank);
    };
    const std::uint32_t best =
        std::max(in_register(std::max(score(0, oldest_first), score(1, oldest_later))),
                 in_register(std::max(score(2, oldest_later), score(3, oldest_later))));
    const std::uint32_t candidate = candidate_at(~best % 4);
    const std::uint32_t length = best / 8;
    return {length < 8 ? length : long_match_length(bytes + candidate, here), position - candidate};
  }

  void clear() { positions_.fill(0); }
  HWY_INLINE void clear(std::size_t hash) { std::memset(&positions_[4 * hash], 0, 8); }
  void slide() { slide_positions(positions_.data(), positions_.size()); }

 private:
  HWY_INLINE std::uint64_t chain_of(std::size_t hash) const {
    return word_at(reinterpret_cast<const std::uint8_t*>(&positions_[4 * hash]));
  }

  std::array<std::uint16_t, 4 * hash_count> positions_;
};

template <class Index>
class GreedyTokenizer final : public Tokenizer {
 public:
  GreedyTokenizer(const Window& window, const ParseRules& rules) : window_(window), rules_(rules) {}

  void restart() override {
    hash_from(0);
    if (window_.end() > Window::few_positions) {
      index_.clear();
    } else {
      for (std::size_t i = 0; i <= window_.end(); ++i) index_.clear(hashes_[i]);
    }
    for (std::uint32_t position = 0; position < window_.start(); ++position) {
      index_.insert(hashes_[position], position);
    }
  }

  void run(Cursor& cursor, std::uint32_t stop, const PackedToken* out_stop) override {
    const std::uint32_t near_end = window_.end() - std::min(window_.end(), Window::least_ahead);
    parse<false>(cursor, std::min(stop, near_end), out_stop);
    parse<true>(cursor, stop, out_stop);
  }

  void slide() override {
    index_.slide();
    hash_from(Window::first_unsettled - Window::half);
  }

 private:
  /// The hash at the end is included, since ChainsOfFour touches its chain after a last match.
  void hash_from(std::uint32_t first) {
    hash_positions(window_.bytes(), first, window_.end() + 1, hashes_.data());
  }

  /// Unless it is `NearEnd`, every position is searched and no match needs to be cut.
  template <bool NearEnd>
  HWY_NOINLINE void parse(Cursor& cursor, std::uint32_t stop, const PackedToken* out_stop) {
    const ParseRules rules = rules_;
    const std::uint8_t* const bytes = window_.bytes();
    const std::uint32_t end = window_.end();
    std::uint32_t position = cursor.position;
    PackedToken* out = cursor.out;
    while (position < stop && out < out_stop) {
      const std::size_t hash = hashes_[position];
      Match match = {};
      if (!NearEnd || position <= Window::last_searched)
        match = index_.search(bytes, hash, position, rules);
      if (NearEnd) match.length = std::min(match.length, end - position);
      LZCHECK_ASSERT(position < Window::size && hash < hash_count,
                     "the position fits in 16 bits, and its hash indexes the table");
      index_.insert(hash, position);
      if (match.length < Index::shortest(match.distance, rules)) {
        *out++ = PackedToken::literal(bytes[position++]);
        continue;
      }
      *out++ = PackedToken::match(match.length, match.distance);
      index_.insert_inside(hashes_, position, match.length, rules);
      position += match.length;
    }
    cursor.position = position;
    cursor.out = out;
  }

  const Window& window_;
  ParseRules rules_;
  Index index_;
  PerPosition hashes_;
};

Tokenizer* new_greedy_tokenizer(const Window& window, const ParseRules& rules) {
  if (ChainsOfFour::supports(rules)) return new GreedyTokenizer<ChainsOfFour>(window, rules);
  return new GreedyTokenizer<Chains>(window, rules);
}

}  // namespace lzcheck::optimized::encoder::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace lzcheck::optimized::encoder {
HWY_EXPORT(new_greedy_tokenizer);

std::unique_ptr<Tokenizer> greedy_tokenizer(const Window& window, const ParseRules& rules) {
  return std::unique_ptr<Tokenizer>(HWY_DYNAMIC_DISPATCH(new_greedy_tokenizer)(window, rules));
}

}  // namespace lzcheck::optimized::encoder
#endif
