#include <array>

#include "conformance/formats/deflate/builder/phrases.hpp"
#include "fuzz/formats/deflate/draw.hpp"
#include "support/samples/draws.hpp"

namespace lzcheck::fuzz::draft {
namespace {

constexpr std::size_t shortest_match = 3;
constexpr std::size_t longest_match = 258;

/// The byte values that a block is made of. Some are ones that a faulty decoder treats specially:
/// line ends, the gzip magic, and those where the fixed code changes length.
Bytes draw_alphabet(Random& random) {
  constexpr std::array<std::uint8_t, 8> special_bytes = {0, 0xFF, 0xFF, 143, 144, '\r', '\n', 0x1F};
  if (one_in(4, random)) return noise(256, random.next());
  Bytes alphabet(random.between(1, 4));
  for (std::uint8_t& byte : alphabet)
    byte = one_in(3, random) ? any_of(special_bytes, random) : any_byte(random);
  return alphabet;
}

std::size_t within(conformance::flate::Span span, Random& random) {
  if (one_in(2, random)) return random.between(span.least, span.greatest);
  return one_in(2, random) ? span.least : span.greatest;
}

class PhraseDrawer {
 public:
  PhraseDrawer(bool with_matches, Place place, bool lenient, Random& random)
      : place_(place),
        random_(random),
        alphabet_(draw_alphabet(random)),
        matches_in_8_(with_matches ? random.between(1, 8) : 0),
        length_habit_(random.below(2 * length_habits)),
        distance_habit_(random.below(2 * distance_habits)),
        as_284_(lenient && one_in(2, random)),
        as_285_(has_long_matches() && one_in(3, random)),
        long_matches_left_(has_long_matches() && one_in(3, random) ? random.between(1, 4) : 0) {}

  Phrase next() {
    Phrase phrase = {.token = Token::literal(any_of(alphabet_, random_))};
    if (reach() > 0 && random_.below(8) < matches_in_8_) {
      const bool is_long = long_matches_left_ > 0 && one_in(2, random_);
      last_length_ =
          is_long ? std::clamp<std::size_t>(long_length(), shortest_match, place_.longest_match)
                  : std::clamp(length(), shortest_match, longest_match);
      last_distance_ = std::clamp<std::size_t>(distance(), 1, reach());
      phrase.token = Token::match(static_cast<std::uint32_t>(last_length_),
                                  static_cast<std::uint32_t>(last_distance_));
      phrase.as_284 = as_284_ && last_length_ == longest_match && one_in(2, random_);
      phrase.as_285 = as_285_ && one_in(2, random_);
    }
    place_.position += phrase.token.length;
    return phrase;
  }

 private:
  static constexpr std::size_t length_habits = 5;
  static constexpr std::size_t distance_habits = 8;

  bool has_long_matches() const { return place_.longest_match > longest_match; }

  std::size_t reach() const {
    return std::min<std::uint64_t>(place_.position + place_.dictionary, place_.window);
  }

  /// A habit of `habits` or more means a new one for each token.
  std::size_t follow(std::size_t habit, std::size_t habits) {
    return habit < habits ? habit : random_.below(habits);
  }

  std::size_t length() {
    const std::size_t to_wrap = place_.window - place_.position % place_.window;
    if (to_wrap <= longest_match && one_in(2, random_)) return nudged(to_wrap, random_);
    switch (follow(length_habit_, length_habits)) {
      case 0:
        return last_length_;
      case 1:
        return boundary_biased(longest_match, random_);
      case 2:
        return longest_match - boundary_biased(127, random_);
      default:
        return within(
            conformance::flate::lengths_of(static_cast<unsigned>(random_.between(257, 285))),
            random_);
    }
  }

  /// A block has only a few of Deflate64's long matches, which keeps its output small.
  std::size_t long_length() {
    --long_matches_left_;
    switch (random_.below(4)) {
      case 0:
        return place_.longest_match - random_.below(4);
      case 1:
        return nudged(place_.window - place_.position % place_.window, random_);
      case 2:
        return longest_match + boundary_biased(1024, random_);
      default:
        return boundary_biased(place_.longest_match, random_);
    }
  }

  std::size_t distance() {
    const unsigned farthest_symbol =
        reference::symbol_for_distance(static_cast<std::uint32_t>(reach()));
    const auto of_symbol = [&](std::size_t symbol) {
      return within(conformance::flate::distances_of(static_cast<unsigned>(symbol)), random_);
    };
    switch (follow(distance_habit_, distance_habits)) {
      case 0:
        return last_distance_;
      case 1:
        return boundary_biased(256, random_);
      case 2:
        return random_.between(1, one_in(2, random_) ? 32 : 256);
      case 3:
        return nudged(last_length_, random_);
      case 4:
        return reach() - boundary_biased(std::min<std::size_t>(reach(), 300), random_);
      case 5:
        // The source lies across the place where a ring buffer wraps.
        return place_.position % place_.window + random_.below(last_length_);
      case 6:
        return of_symbol(farthest_symbol - random_.below(std::min(farthest_symbol + 1, 4U)));
      default:
        return of_symbol(random_.between(0, farthest_symbol));
    }
  }

  Place place_;
  Random& random_;
  Bytes alphabet_;
  std::size_t matches_in_8_;
  std::size_t length_habit_;
  std::size_t distance_habit_;
  bool as_284_;
  bool as_285_;
  std::size_t long_matches_left_;
  std::size_t last_length_ = shortest_match;
  std::size_t last_distance_ = 1;
};

}  // namespace

Phrases draw_phrases(std::size_t count, bool with_matches, Place place, bool lenient,
                     Random& random) {
  PhraseDrawer drawer(with_matches, place, lenient, random);
  Phrases phrases;
  while (phrases.size() < count) phrases.push_back(drawer.next());
  return phrases;
}

std::vector<Block> draw_history(std::uint64_t size, std::uint32_t window, Random& random) {
  if (size == 0) return {};
  if (size <= max_stored && one_in(8, random))
    return {draw_stored(static_cast<std::uint32_t>(size), random)};
  const std::size_t length = random.between(2, std::min(window, 256U));
  const Bytes period = one_in(4, random)
                           ? Bytes{one_in(2, random) ? std::uint8_t{0xFF} : any_byte(random)}
                           : noise(length, random.next());
  return {{.type = one_in(2, random) ? BlockType::fixed : BlockType::dynamic,
           .phrases = periodic_phrases(period, size)}};
}

Block draw_stored(std::uint32_t size, Random& random) {
  Block block = {.type = BlockType::stored};
  // Runs of one byte keep the model small. They shorten towards the end, which most later matches
  // copy from.
  while (size > 0) {
    const std::uint32_t times = 1 + static_cast<std::uint32_t>(random.below(1 + size / 16));
    block.phrases.push_back({Token::literal(any_byte(random)), times});
    size -= times;
  }
  return block;
}

}  // namespace lzcheck::fuzz::draft
