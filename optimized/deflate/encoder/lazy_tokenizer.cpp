// The lazy parse of gzip's levels 4 to 9: a match is written only if the next position has no
// longer one.
//
// This parse inserts every position, so its hash chains do not depend on its choices. They are
// built for a whole window at once, as sorted arrays (SortedChains), and searched with SIMD
// (ChainSearch). The loop itself inserts nothing, and skips over a match in one step.
#include <algorithm>
#include <optional>

#include "optimized/deflate/encoder/tokenizer.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "optimized/deflate/encoder/lazy_tokenizer.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#include "optimized/deflate/encoder/chain_search-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace lzcheck::optimized::encoder::HWY_NAMESPACE {

class LazyTokenizer final : public Tokenizer {
 public:
  LazyTokenizer(const Window& window, const ParseRules& rules) : window_(window), rules_(rules) {}

  void restart() override { sorted_ = was_sorted_ = false; }

  void run(Cursor& cursor, std::uint32_t stop, const PackedToken* out_stop) override {
    const std::uint8_t* const bytes = window_.bytes();
    auto [position, waiting, out] = cursor;
    // search() is inlined twice. The copy for when no match is waiting is shorter, and its branches
    // are predicted separately.
    while (position < stop && out < out_stop) {
      if (waiting.length < min_length) {
        // To avoid a branch, the literal is always stored, and `out` advances only if one waits.
        *out = PackedToken::literal(bytes[position - waiting.length]);
        out += waiting.length;
        waiting = search(position++, 0);
        if (waiting.length < min_length || position >= stop || out >= out_stop) continue;
      }
      const Match longer = search(position, waiting.length);
      if (longer.length < min_length) {
        *out++ = PackedToken::match(waiting.length, waiting.distance);
        position += waiting.length - 1;
        waiting = {};
      } else {
        *out++ = PackedToken::literal(bytes[position++ - 1]);
        waiting = longer;
      }
    }
    cursor = {position, waiting, out};
  }

  void slide() override {
    was_sorted_ = sorted_;
    sorted_ = false;
  }

 private:
  /// A match that is longer than the `previous` one, or else a literal.
  HWY_INLINE Match search(std::uint32_t position, std::uint32_t previous) {
    constexpr Match literal = {1, 0};
    if (previous >= rules_.lazy_length || position > Window::last_searched) return literal;
    const std::uint32_t to_beat = std::max(previous, min_length - 1);
    Match match =
        find(position, to_beat, rules_.chain_limit >> (previous >= rules_.good_length ? 2 : 0));
    match.length = std::min(match.length, window_.end() - position);
    const std::uint32_t too_short = match.distance > rules_.short_distance ? min_length : 0;
    return match.length > std::max(to_beat, too_short) ? match : literal;
  }

  HWY_INLINE Match find(std::uint32_t position, std::uint32_t to_beat, std::uint32_t tries) {
    if (!sorted_) [[unlikely]] {
      if (const std::optional<Match> match = find_nearby(position, tries)) return *match;
      chains_.build(window_.bytes(), window_.end(), was_sorted_);
      sorted_ = true;
    }
    return ChainSearch(chains_, window_.bytes(), window_.end(), position, to_beat,
                       rules_.nice_length)
        .run(tries, reach_);
  }

  /// Tries the last 64 positions directly. In a run or a short period, every search ends there with
  /// a match of nice length, so the window need not be sorted for as long as this succeeds.
  HWY_NOINLINE std::optional<Match> find_nearby(std::uint32_t position, std::uint32_t tries) const {
    const std::uint32_t nearby = std::min(rules_.window, 64U);
    const std::uint8_t* const here = window_.bytes() + position;
    for (std::uint32_t distance = 1; distance < position && distance <= nearby; ++distance) {
      if (hash_at(here - distance) != hash_at(here)) continue;
      const std::uint32_t length = match_length(here - distance, here);
      if (length >= rules_.nice_length) return Match{length, distance};
      if (--tries == 0) break;
    }
    return std::nullopt;
  }

  const Window& window_;
  ParseRules rules_;
  Reach reach_{rules_.window};
  SortedChains chains_;
  bool sorted_ = false;
  bool was_sorted_ = false;  ///< Before the last slide.
};

Tokenizer* new_lazy_tokenizer(const Window& window, const ParseRules& rules) {
  return new LazyTokenizer(window, rules);
}

}  // namespace lzcheck::optimized::encoder::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace lzcheck::optimized::encoder {
HWY_EXPORT(new_lazy_tokenizer);

std::unique_ptr<Tokenizer> lazy_tokenizer(const Window& window, const ParseRules& rules) {
  return std::unique_ptr<Tokenizer>(HWY_DYNAMIC_DISPATCH(new_lazy_tokenizer)(window, rules));
}

}  // namespace lzcheck::optimized::encoder
#endif
