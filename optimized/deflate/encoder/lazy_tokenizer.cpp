// The lazy parse of gzip's levels 4 to 9: a match is written only if the next position has no
// longer one.
//
// This parse inserts every position, so its hash chains do not depend on its choices. They are
// built ahead of it, and the loop itself inserts nothing and skips over a match in one step. They
// take the form that suits the data: linked lists (LinkedSearch) for small or repetitive inputs,
// sorted arrays that are searched with SIMD (ChainSearch) where the lists would be long, and none
// at all within a long run.
#include <algorithm>
#include <optional>

#include "optimized/deflate/encoder/chain_choice.hpp"
#include "optimized/deflate/encoder/tokenizer.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "optimized/deflate/encoder/lazy_tokenizer.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#include "optimized/deflate/encoder/chain_search-inl.hpp"
#include "optimized/deflate/encoder/linked_search-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace lzcheck::optimized::encoder::HWY_NAMESPACE {

class LazyTokenizer final : public Tokenizer {
 public:
  LazyTokenizer(const Window& window, const ParseRules& rules) : window_(window), rules_(rules) {}

  void restart() override {
    chains_ = Chains::none;
    choice_ = {};
    mostly_literals_ = false;
    tokens_ = 0;
  }

  void run(Cursor& cursor, std::uint32_t stop, const PackedToken* out_stop) override {
    const PackedToken* const first = cursor.out;
    while (cursor.position < stop && cursor.out < out_stop) {
      switch (chains_) {
        case Chains::none:
          parse_run(cursor, stop, out_stop);
          break;
        case Chains::linked:
          parse_linked(cursor, stop, out_stop);
          break;
        case Chains::sorted_before_slide:
          sort(true);
          break;
        case Chains::sorted:
          parse<Chains::sorted>(cursor, stop, out_stop);
          break;
      }
    }
    tokens_ += static_cast<std::size_t>(cursor.out - first);
    if (cursor.out > first) last_distance_ = cursor.out[-1].distance();
  }

  void slide() override {
    const bool in_run = tokens_ <= Window::size / max_length + 8 && last_distance_ <= nearby;
    if (chains_ == Chains::linked && !in_run) {
      links_.slide();
    } else {
      const bool stays_sorted = chains_ == Chains::sorted && !choice_.retries_links(tokens_);
      chains_ = stays_sorted ? Chains::sorted_before_slide : Chains::none;
    }
    tokens_ = 0;
  }

 private:
  enum class Chains { none, linked, sorted_before_slide, sorted };

  /// The longest period of a run that is parsed without chains.
  static constexpr std::uint32_t nearby = 64;

  /// Bytes that are linked and then parsed at a time. They stay in the first-level cache between.
  static constexpr std::uint32_t stretch = 1024;

  /// Goes on for as long as each search ends nearby with a match of nice length, and then links.
  void parse_run(Cursor& cursor, std::uint32_t stop, const PackedToken* out_stop) {
    auto& [position, waiting, out] = cursor;
    while (position < stop && out < out_stop) {
      if (waiting.length >= rules_.lazy_length) {
        *out++ = PackedToken::match(waiting.length, waiting.distance);
        position += waiting.length - 1;
        waiting = {};
      } else if (const auto match = waiting.length == 0 ? find_nearby(position) : std::nullopt) {
        waiting = *match;
        ++position;
      } else {
        links_.clear(window_.bytes(), window_.end());
        chains_ = Chains::linked;
        return;
      }
    }
  }

  std::optional<Match> find_nearby(std::uint32_t position) const {
    if (position > Window::last_searched || position + max_length > window_.end())
      return std::nullopt;
    const std::uint8_t* const here = window_.bytes() + position;
    std::uint32_t tries = rules_.chain_limit;
    for (std::uint32_t distance = 1;
         distance < position && distance <= std::min(rules_.window, nearby); ++distance) {
      if (hash_at(here - distance) != hash_at(here)) continue;
      const std::uint32_t length = match_length(here - distance, here);
      if (length >= rules_.nice_length) return Match{length, distance};
      if (--tries == 0) break;
    }
    return std::nullopt;
  }

  void parse_linked(Cursor& cursor, std::uint32_t stop, const PackedToken* out_stop) {
    const std::uint32_t start = cursor.position;
    const std::uint32_t end = window_.end();
    if (choice_.sorting_pays(end, end - start)) return sort(false);
    stop = std::min(stop, start + stretch);
    links_.link(window_.bytes(), std::min({stop + max_length, end, LinkedChains::settled}));
    const PackedToken* const first = cursor.out;
    const std::size_t steps = parse<Chains::linked>(cursor, stop, out_stop);
    mostly_literals_ =
        16 * static_cast<std::size_t>(cursor.out - first) > 15 * (cursor.position - start);
    choice_.walked(cursor.position - start, steps);
  }

  void sort(bool slid) {
    sorted_.build(window_.bytes(), window_.end(), slid);
    chains_ = Chains::sorted;
  }

  /// Returns the steps that were taken along linked chains.
  template <Chains Kind>
  HWY_NOINLINE std::size_t parse(Cursor& cursor, std::uint32_t stop, const PackedToken* out_stop) {
    const std::uint8_t* const bytes = window_.bytes();
    auto [position, waiting, out] = cursor;
    std::size_t steps = 0;
    // search() is inlined twice. The copy for when no match is waiting is shorter, and its branches
    // are predicted separately.
    while (position < stop && out < out_stop) {
      if (waiting.length < min_length) {
        // To avoid a branch, the literal is always stored, and `out` advances only if one waits.
        *out = PackedToken::literal(bytes[position - waiting.length]);
        out += waiting.length;
        waiting = search<Kind>(position++, 0, steps);
        if (waiting.length < min_length || position >= stop || out >= out_stop) continue;
      }
      const Match longer = search<Kind>(position, waiting.length, steps);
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
    return steps;
  }

  /// A match that is longer than the `previous` one, or else a literal.
  template <Chains Kind>
  HWY_INLINE Match search(std::uint32_t position, std::uint32_t previous, std::size_t& steps) {
    constexpr Match literal = {1, 0};
    if (previous >= rules_.lazy_length || position > Window::last_searched) return literal;
    if (Kind == Chains::linked && previous == 0 && mostly_literals_ &&
        surely_unmatched(links_, window_.bytes(), position))
      return literal;
    const std::uint32_t to_beat = std::max(previous, min_length - 1);
    const std::uint32_t tries = rules_.chain_limit >> (previous >= rules_.good_length ? 2 : 0);
    const std::uint32_t end = window_.end();
    Match match =
        Kind == Chains::linked
            ? LinkedSearch(links_, window_.bytes(), end, position, to_beat, rules_.nice_length)
                  .run(tries, reach_, steps)
            : ChainSearch(sorted_, window_.bytes(), end, position, to_beat, rules_.nice_length)
                  .run(tries, reach_);
    match.length = std::min(match.length, end - position);
    const std::uint32_t too_short = match.distance > rules_.short_distance ? min_length : 0;
    return match.length > std::max(to_beat, too_short) ? match : literal;
  }

  const Window& window_;
  ParseRules rules_;
  Reach reach_{rules_.window};
  Chains chains_ = Chains::none;
  ChainChoice choice_;
  std::size_t tokens_ = 0;  ///< Since the last slide.
  std::uint32_t last_distance_ = 0;
  bool mostly_literals_ = false;  ///< In the last stretch.
  LinkedChains links_;
  SortedChains sorted_;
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
