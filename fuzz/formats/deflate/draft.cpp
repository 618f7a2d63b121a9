#include "fuzz/formats/deflate/draft.hpp"

#include "fuzz/formats/deflate/headers.hpp"

namespace lzcheck::fuzz::draft {
namespace {

std::uint32_t at_most(std::uint32_t limit, std::uint64_t number) {
  return static_cast<std::uint32_t>(std::min<std::uint64_t>(limit, number));
}

void fit_type(Block& block) {
  const Defect defect = block.flaw.defect;
  if (defect == Defect::wrong_nlen) block.type = BlockType::stored;
  if (is_header_defect(defect)) block.type = BlockType::dynamic;
  // Only the fixed codes have codewords for the symbols that never occur.
  const bool has_bad_symbol = std::ranges::any_of(block.phrases, [](const Phrase& phrase) {
    return phrase.flaw.defect == Defect::length_symbol ||
           phrase.flaw.defect == Defect::distance_symbol;
  });
  if (has_bad_symbol || defect == Defect::ends_in_286) block.type = BlockType::fixed;
}

void fit_stored(Phrases& phrases) {
  std::erase_if(phrases, [](const Phrase& phrase) { return !phrase.is_plain_literal(); });
  std::uint32_t room = max_stored;
  for (Phrase& phrase : phrases) room -= phrase.times = std::min(phrase.times, room);
}

/// `held` bytes come before the phrase.
void fit_distance(Phrase& phrase, std::uint64_t held, std::uint32_t window) {
  Token& token = phrase.token;
  if (phrase.flaw.defect == Defect::too_far) {
    token.distance = at_most(window, held + phrase.flaw.amount);
    if (token.distance <= held) phrase.flaw = {};
  } else if (held == 0 && !token.is_literal()) {
    phrase = {.token = Token::literal('a')};
  } else {
    token.distance = at_most(token.distance, held);
  }
}

}  // namespace

std::uint64_t output_size(const Phrases& phrases) {
  std::uint64_t size = 0;
  for (const Phrase& phrase : phrases) size += std::uint64_t{phrase.token.length} * phrase.times;
  return size;
}

std::uint64_t output_size(const std::vector<Block>& blocks) {
  std::uint64_t size = 0;
  for (const Block& block : blocks) size += output_size(block.phrases) * block.times;
  return size;
}

Phrases periodic_phrases(ByteView period, std::uint64_t size) {
  constexpr std::uint32_t longest = 258;
  const auto distance = static_cast<std::uint32_t>(period.size());
  Phrases phrases;
  for (const std::uint8_t byte : period.first(at_most(distance, size)))
    phrases.push_back({.token = Token::literal(byte)});
  size -= phrases.size();
  if (size >= longest)
    phrases.push_back({Token::match(longest, distance), at_most(UINT32_MAX, size / longest)});
  const std::uint32_t rest = at_most(longest, size % longest);
  if (rest > 0) {
    phrases.push_back(rest < 3 ? Phrase{Token::literal(period[0]), rest}
                               : Phrase{Token::match(rest, distance)});
  }
  return phrases;
}

void fit(Draft& draft, const std::function<Header(const Phrases&)>& header_for) {
  for (Member& member : draft.members) {
    std::uint64_t held = member.dictionary.size();
    for (Block& block : member.blocks) {
      fit_type(block);
      if (block.flaw.defect == Defect::reserved_type && block.flaw.reading == 0) block.phrases = {};
      if (block.type == BlockType::stored) fit_stored(block.phrases);
      const std::uint64_t start = held;
      for (Phrase& phrase : block.phrases) {
        fit_distance(phrase, held, draft.dialect().window);
        held += std::uint64_t{phrase.token.length} * phrase.times;
      }
      held += (held - start) * (block.times - 1);
      if (block.type != BlockType::dynamic) continue;
      if (!block.header || !can_write(*block.header, block.phrases))
        block.header = header_for(block.phrases);
    }
  }
}

}  // namespace lzcheck::fuzz::draft
