#include "fuzz/bytewise/phrases.hpp"

#include <algorithm>

#include "fuzz/generator/hard_data.hpp"
#include "support/samples/draws.hpp"
#include "support/samples/mixer.hpp"

namespace lzcheck::fuzz::bytewise {
namespace {

std::size_t near_an_edge(const std::vector<std::size_t>& edges, Random& random) {
  const std::size_t edge = any_of(edges, random);
  return one_in(2, random) ? edge : nudged(edge, random);
}

/// Mostly up to `usual`; or near an edge; or of any magnitude up to `greatest`.
std::size_t draw_number(std::size_t usual, const std::vector<std::size_t>& edges,
                        std::size_t greatest, Random& random) {
  if (one_in(2, random)) return random.below(std::min(usual, greatest) + 1);
  const std::size_t number = near_an_edge(edges, random);
  return number <= greatest && !one_in(3, random) ? number : boundary_biased(greatest, random);
}

std::uint32_t draw_offset(const PhraseRules& rules, std::uint64_t reach, Random& random) {
  const std::size_t farthest = std::min<std::uint64_t>(reach, rules.greatest_offset);
  std::size_t offset = draw_number(34, rules.offset_edges, farthest, random);
  if (one_in(4, random)) offset = farthest - boundary_biased(farthest, random);
  return static_cast<std::uint32_t>(std::max<std::size_t>(offset, 1));
}

void draw_spelling(Phrase& phrase, Random& random) {
  if (one_in(4, random)) phrase.count_width = static_cast<std::uint8_t>(random.below(5));
  phrase.offset_width = static_cast<std::uint8_t>(random.below(5));
}

}  // namespace

std::size_t draw_size(Random& random) {
  if (one_in(12, random)) return nudged(65536 + boundary_biased(80000, random), random);
  return one_in(3, random) ? boundary_biased(5000, random) : random.below(100);
}

Phrases draw_phrases(const PhraseRules& rules, std::size_t size, std::uint64_t reach,
                     Random& random) {
  const bool varies_spelling = rules.has_spellings && one_in(3, random);
  Phrases phrases;
  for (std::size_t left = size; left > 0;) {
    Phrase& phrase = phrases.emplace_back();
    std::size_t count = draw_number(one_in(3, random) ? 0 : 16, rules.count_edges, left, random);
    if (reach == 0) count = std::max<std::size_t>(count, 1);
    if (left - count < rules.least_length) count = left;
    phrase.literals = draw_noise(count, random);
    left -= count;
    reach += count;
    if (varies_spelling) draw_spelling(phrase, random);
    if (left == 0 || (count > 0 && one_in(8, random))) continue;
    phrase.length =
        std::max(rules.least_length,
                 static_cast<std::uint32_t>(draw_number(36, rules.length_edges, left, random)));
    phrase.offset = draw_offset(rules, reach, random);
    left -= phrase.length;
    reach += phrase.length;
  }
  return phrases;
}

void spoil_an_offset(const PhraseRules& rules, Phrases& phrases, Random& random) {
  Phrase bad = {.literals = draw_noise(boundary_biased(20, random), random),
                .length = rules.least_length + static_cast<std::uint32_t>(random.below(40)),
                .fault = static_cast<Reading>(random.below(4))};
  if (!one_in(3, random)) {
    const std::size_t excess = one_in(2, random) ? 0 : boundary_biased(UINT32_MAX - 1, random);
    bad.offset = static_cast<std::uint32_t>(1 + excess);
  }
  if (rules.has_spellings) draw_spelling(bad, random);
  splice(phrases, random.below(phrases.size() + 1), 0, {std::move(bad)});
}

void edit_phrases(const PhraseRules& rules, Phrases& phrases, Random& random) {
  const std::size_t at = random.below(phrases.size() + 1);
  const std::uint64_t size = conformance::bytewise::size_of(phrases);
  if (at == phrases.size() || one_in(4, random)) {
    return splice(phrases, at, random.below(3),
                  one_in(4, random)
                      ? any_run_of(phrases, 16, random)
                      : draw_phrases(rules, 1 + boundary_biased(600, random), size, random));
  }
  Phrase& phrase = phrases[at];
  switch (random.below(rules.has_spellings ? 5 : 4)) {
    case 0:
      return phrase.literals.resize(draw_number(16, rules.count_edges, 2000, random), 'x');
    case 1:
      return mutate_bytes(phrase.literals, random);
    case 2:
      phrase.length =
          static_cast<std::uint32_t>(draw_number(36, rules.length_edges, 70000, random));
      return;
    case 3:
      phrase.length = std::max(phrase.length, rules.least_length);
      phrase.offset = draw_offset(rules, size + 1, random);
      return;
    default:
      return draw_spelling(phrase, random);
  }
}

void fit(const PhraseRules& rules, Phrases& phrases, std::uint64_t& reach) {
  for (Phrase& phrase : phrases) {
    reach += phrase.literals.size();
    if (!phrase.fault && reach == 0) phrase.length = 0;
    if (phrase.length == 0) continue;
    phrase.length = std::max(phrase.length, rules.least_length);
    std::uint64_t offset = phrase.offset;
    if (!phrase.fault) offset = std::clamp<std::uint64_t>(offset, 1, reach);
    if (phrase.fault && offset != 0) offset += reach;
    phrase.offset =
        static_cast<std::uint32_t>(std::min<std::uint64_t>(offset, rules.greatest_offset));
    // The format cannot reach too far from here.
    if (phrase.offset != 0 && phrase.offset <= reach) phrase.fault.reset();
    if (phrase.fault != Reading::nothing) reach += phrase.length;
  }
}

void shrink_phrases(const PhraseRules& rules, Phrases& phrases, Shrinker& shrinker) {
  shrinker.thin(phrases);
  // One letter and one match take fewer bytes than the phrases that only lead up to a position.
  for (std::size_t count = phrases.size(); count > 0 && !shrinker.is_spent();
       count = count + 4 > phrases.size() ? count - 1 : count / 2) {
    const Phrases first(phrases.begin(), phrases.begin() + static_cast<std::ptrdiff_t>(count));
    const std::uint64_t size = conformance::bytewise::size_of(first);
    if (size <= rules.least_length + 8) break;
    const auto lead_in = [&](std::string_view letters) {
      Phrases simpler = phrases;
      const auto period = static_cast<std::uint32_t>(letters.size());
      splice(simpler, 0, count,
             {{to_bytes(as_bytes(letters)), static_cast<std::uint32_t>(size) - period, period}});
      return shrinker.replace(phrases, std::move(simpler));
    };
    if (lead_in("a") || lead_in("abcdefg")) break;
  }
  for (Phrase& phrase : phrases) {
    if (shrinker.is_spent()) return;
    if (phrase.count_width != 0) shrinker.replace(phrase.count_width, 0);
    if (phrase.offset_width != 0) shrinker.replace(phrase.offset_width, 0);
    if (phrase.length != 0 && !shrinker.replace(phrase.length, 0))
      shrinker.lower(phrase.length, rules.least_length);
    if (phrase.length != 0) shrinker.lower(phrase.offset, 1);
    shrink_data(phrase.literals, shrinker);
  }
}

Bytes draw_data(Random& random) {
  switch (random.below(16)) {
    case 0:
      return far_copy(one_in(4, random) ? 2048 : 65536, random);
    case 1:
      return random_data(nudged(random.between(1, 4) * 64 * kibibyte, random), random);
    case 2:
    case 3:
    case 4:
    case 5: {
      static const std::vector<std::size_t> edges = {12, 15, 19, 60, 64, 68, 256, 270, 274, 525};
      const PhraseRules rules = {4, 65535, edges, edges, {2048}};
      Bytes data;
      play(draw_phrases(rules, draw_size(random), 0, random), data, 0);
      return data;
    }
    default:
      return random_data(boundary_biased(one_in(64, random) ? 5 * mebibyte : 20000, random),
                         random);
  }
}

}  // namespace lzcheck::fuzz::bytewise
