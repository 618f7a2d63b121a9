// A greedy parse leaves the inside of long matches out of its chains, so they grow as it goes.
#include <algorithm>
#include <array>

#include "optimized/deflate/encoder/tokenizer.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "optimized/deflate/encoder/greedy_tokenizer.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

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

/// Linked chains, for any rules.
class Chains {
 public:
  HWY_INLINE void insert(const std::uint8_t* bytes, std::uint32_t position) {
    std::uint16_t& latest = latest_[hash_at(bytes + position)];
    before_[position % Window::half] = latest;
    latest = static_cast<std::uint16_t>(position);
  }

  HWY_INLINE Match search(const std::uint8_t* bytes, std::uint32_t position,
                          const ParseRules& rules) const {
    const std::uint8_t* const here = bytes + position;
    const Oldest oldest(position, rules.window);
    std::uint32_t candidate = latest_[hash_at(here)];
    Match best = {min_length - 1, 0};
    if (candidate < oldest.first) return best;
    std::uint32_t tries = rules.chain_limit;
    do {
      const std::uint32_t length = match_length(bytes + candidate, here);
      best.distance = length > best.length ? position - candidate : best.distance;
      best.length = std::max(best.length, length);
      candidate = before_[candidate % Window::half];
    } while (best.length < rules.nice_length && candidate >= oldest.later && --tries > 0);
    return best;
  }

  void slide() {
    slide_positions(latest_.data(), latest_.size());
    slide_positions(before_.data(), before_.size());
  }

 private:
  std::array<std::uint16_t, hash_count> latest_ = {};
  std::array<std::uint16_t, Window::half> before_ = {};
};

/// Level 1 tries four candidates and stops at 8 bytes. So a chain fits in one word, and one
/// comparison of words settles each candidate: no load waits for another, and nothing branches.
class ChainsOfFour {
 public:
  static bool suit(const ParseRules& rules) {
    return rules.chain_limit == 4 && rules.nice_length == 8;
  }

  HWY_INLINE void insert(const std::uint8_t* bytes, std::uint32_t position) {
    const std::uint32_t hash = hash_at(bytes + position);
    const std::uint64_t chain = chain_of(hash) << 16 | position;
    std::memcpy(&positions_[4 * hash], &chain, sizeof chain);
  }

  HWY_INLINE Match search(const std::uint8_t* bytes, std::uint32_t position,
                          const ParseRules& rules) const {
    const std::uint8_t* const here = bytes + position;
    const std::uint64_t chain = chain_of(hash_at(here));
    const Oldest oldest(position, rules.window);
    // A score is the length above the position, so the nearest of the longest has the highest.
    const auto score = [&](unsigned rank, std::uint32_t least) HWY_ATTR {
      const std::uint32_t candidate = chain >> (16 * rank) & 0xFFFF;
      const auto length =
          static_cast<std::uint32_t>(common_prefix_of_words(bytes + candidate, here));
      return (length << 16 | candidate) & (0U - (candidate >= least ? 1U : 0U));
    };
    const std::uint32_t best = std::max(std::max(score(0, oldest.first), score(1, oldest.later)),
                                        std::max(score(2, oldest.later), score(3, oldest.later)));
    const std::uint32_t candidate = best & 0xFFFF;
    const std::uint32_t length = best >> 16;
    return {length < 8 ? length : long_match_length(bytes + candidate, here), position - candidate};
  }

  void slide() { slide_positions(positions_.data(), positions_.size()); }

 private:
  HWY_INLINE std::uint64_t chain_of(std::uint32_t hash) const {
    return word_at(reinterpret_cast<const std::uint8_t*>(&positions_[4 * hash]));
  }

  std::array<std::uint16_t, 4 * hash_count> positions_ = {};
};

template <class Index>
class GreedyTokenizer final : public Tokenizer {
 public:
  GreedyTokenizer(const Window& window, const ParseRules& rules) : window_(window), rules_(rules) {
    for (std::uint32_t position = 0; position < window.start(); ++position) {
      index_.insert(window.bytes(), position);
    }
  }

  void run(Cursor& cursor, std::uint32_t stop, const PackedToken* out_stop) override {
    const ParseRules rules = rules_;
    const std::uint8_t* const bytes = window_.bytes();
    const std::uint32_t end = window_.end();
    std::uint32_t position = cursor.position;
    PackedToken* out = cursor.out;
    while (position < stop && out < out_stop) {
      Match match = {};
      if (position <= Window::last_searched) match = index_.search(bytes, position, rules);
      match.length = std::min(match.length, end - position);
      index_.insert(bytes, position);
      if (match.length < (match.distance > rules.short_distance ? min_length + 1 : min_length)) {
        *out++ = PackedToken::literal(bytes[position++]);
        continue;
      }
      *out++ = PackedToken::match(match.length, match.distance);
      if (match.length <= rules.lazy_length) {
        for (std::uint32_t i = 1; i < match.length; ++i) index_.insert(bytes, position + i);
      }
      position += match.length;
    }
    cursor.position = position;
    cursor.out = out;
  }

  void slide() override { index_.slide(); }

 private:
  const Window& window_;
  ParseRules rules_;
  Index index_;
};

Tokenizer* new_greedy_tokenizer(const Window& window, const ParseRules& rules) {
  if (ChainsOfFour::suit(rules)) return new GreedyTokenizer<ChainsOfFour>(window, rules);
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
