#include "support/samples/mixer.hpp"

#include <array>

#include "support/samples/draws.hpp"

namespace lzcheck::inline support {
namespace {

using Kind = Stretch::Kind;

/// Each turn starts at any phase of its period, and a stray byte follows it.
Bytes mixed_periods(std::size_t size, std::size_t longest, Random random) {
  const std::array patterns = {alphabet_noise(random.between(1, 7), 2, size),
                               alphabet_noise(random.between(1, 40), 2, longest)};
  Bytes data;
  while (data.size() < size) {
    const Bytes& pattern = any_of(patterns, random);
    const Bytes turn = periodic(random.between(8, longest), pattern);
    append(data, ByteView(turn).subspan(random.below(8)));
    data.push_back(static_cast<std::uint8_t>('a' + random.below(3)));
  }
  data.resize(size);
  return data;
}

struct Choice {
  Kind kind;
  std::size_t least_span = 0;
  std::size_t greatest_span = 0;
};

/// The repetitive ones come first. One that stands twice is twice as likely.
constexpr std::size_t repetitive_choices = 7;
constexpr std::array<Choice, 13> choices = {{{Kind::letters, 1, 5},
                                             {Kind::runs, 0, 600},
                                             {Kind::period, 1, 70},
                                             {Kind::two_letter_period, 1, 300},
                                             {Kind::mixed_periods, 20, 160},
                                             {Kind::mixed_periods, 160, 1280},
                                             {Kind::medley},
                                             {Kind::noise},
                                             {Kind::noise},
                                             {Kind::letters, 2, 64},
                                             {Kind::period, 1, 300},
                                             {Kind::prose},
                                             {Kind::constant}}};

void append_chosen(Bytes& data, std::size_t size, const Choice& choice, Random& random) {
  const std::size_t more = boundary_biased(choice.greatest_span - choice.least_span, random);
  append_stretch(data, {choice.kind, size, choice.least_span + more, random.next()});
}

}  // namespace

void append_stretch(Bytes& data, const Stretch& stretch) {
  const auto [kind, size, span, seed] = stretch;
  switch (kind) {
    case Kind::noise:
      return append(data, noise(size, seed));
    case Kind::letters:
      return append(data, alphabet_noise(size, span, seed));
    case Kind::period:
      return append(data, periodic(size, noise(span, seed)));
    case Kind::prose:
      return append(data, prose(size, seed));
    case Kind::runs:
      return append(data, broken_runs(size, span, seed));
    case Kind::copy:
      for (std::size_t i = 0; i < size; ++i)
        data.push_back(span <= data.size() ? data[data.size() - span] : std::uint8_t{0});
      return;
    case Kind::medley:
      return append(data, medley(size, seed));
    case Kind::constant:
      return append(data, Bytes(size, seed % 2 == 0 ? 0x00 : 0xFF));
    case Kind::two_letter_period:
      return append(data, periodic(size, alphabet_noise(span, 2, seed)));
    case Kind::mixed_periods:
      return append(data, mixed_periods(size, span, Random(seed)));
  }
}

Bytes repetitive_data(std::size_t size, Random& random) {
  Bytes data;
  append_chosen(data, size, choices.at(random.below(repetitive_choices)), random);
  return data;
}

Bytes random_data(std::size_t size, Random& random) {
  Bytes data;
  const std::size_t longest = one_in(2, random) ? size : size / 8;
  while (data.size() < size) {
    const std::size_t left = size - data.size();
    const bool fills_the_rest = one_in(data.empty() ? 4 : 8, random);
    const std::size_t length =
        fills_the_rest ? left : std::min(left, 1 + boundary_biased(longest, random));
    const bool copies = !data.empty() && one_in(3, random);
    append_chosen(data, length,
                  copies ? Choice{Kind::copy, 1, data.size()} : any_of(choices, random), random);
  }
  return data;
}

}  // namespace lzcheck::inline support
