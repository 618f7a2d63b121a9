#include "fuzz/formats/deflate/shrink.hpp"

#include "fuzz/formats/deflate/headers.hpp"
#include "reference/deflate/prefix_code.hpp"
#include "support/samples/draws.hpp"

namespace lzcheck::fuzz::draft {
namespace {

using namespace conformance::flate;

/// How many new headers are drawn for a block, in case a shorter one also shows the finding.
constexpr std::size_t fresh_headers = 150;

/// The complete code with the fewest symbols in which those `needed` keep their lengths and, if it
/// `stays_deep`, the longest codeword does too. The others are the free symbols next to `near`.
Lengths pruned(const Lengths& code, const Symbols& needed, unsigned near, bool stays_deep) {
  Lengths fewer(std::max<std::size_t>(code.size(), 19));
  for (const unsigned symbol : needed) fewer[symbol] = code[symbol];
  const auto add = [&](unsigned length) {
    std::size_t symbol = near;
    while (fewer[symbol] != 0)
      symbol = (symbol + (near == 0 ? 1 : fewer.size() - 1)) % fewer.size();
    fewer[symbol] = length;
  };
  if (symbols_of(code).size() < 2) return code;
  const unsigned longest = std::ranges::max(code);
  if (stays_deep && std::ranges::max(fewer) < longest) add(longest);
  if (std::ranges::max(fewer) == 0) add(1);
  const int unused = reference::unused_code_space(fewer);
  for (unsigned length = reference::max_code_length; length > 0; --length) {
    if ((unused >> (reference::max_code_length - length) & 1) != 0) add(length);
  }
  while (fewer.back() == 0) fewer.pop_back();
  return fewer;
}

void shrink_header(Block& block, const Dialect& dialect, Shrinker& shrinker) {
  if (!block.header || !can_write(*block.header, block.phrases)) return;
  if (shrinker.replace(block.header, std::nullopt)) return;
  Header& header = *block.header;
  const Header plain = plain_header(block.phrases);
  const Needs needs = needs_of(block.phrases);
  shrinker.replace(header, {plain.literals, header.distances});
  shrinker.replace(header, {header.literals, plain.distances});
  shrinker.replace(header, {header.literals, header.distances});
  for (const bool stays_deep : {true, false}) {
    shrinker.replace(header,
                     {pruned(header.literals, needs.literals, 255, stays_deep), header.distances});
    shrinker.replace(header,
                     {header.literals, pruned(header.distances, needs.distances, 0, stays_deep)});
  }
  shrinker.replace(header, Header(header).spelled(header.spelling));
  Random random(header.spelling.size());
  for (std::size_t left = fresh_headers; left > 0 && !shrinker.is_spent(); --left) {
    Header fresh = draw_header(block.phrases, dialect, one_in(2, random), random);
    if (fresh.spelling.size() < header.spelling.size()) shrinker.replace(header, std::move(fresh));
  }
}

void shrink_phrase(Phrase& phrase, Shrinker& shrinker) {
  Token& token = phrase.token;
  shrinker.lower(phrase.times, 1);
  if (phrase.as_284) shrinker.replace(phrase.as_284, false);
  if (phrase.as_285) shrinker.replace(phrase.as_285, false);
  if (phrase.flaw.defect == Defect::too_far) shrinker.lower(phrase.flaw.amount, 1);
  if (phrase.flaw.defect == Defect::length_symbol) return;
  if (token.is_literal()) {
    if (token.byte != 'a') shrinker.replace(token.byte, 'a');
    return;
  }
  if (token.length > 3) shrinker.replace(token.length, 3);
  if (token.length > 258) shrinker.lower(token.length, 258);
  if (phrase.flaw.defect == Defect::none) shrinker.lower(token.distance, 1);
}

void shrink_block(Block& block, const Dialect& dialect, Shrinker& shrinker) {
  shrinker.lower(block.times, 1);
  if (block.flaw.defect != Defect::none) shrinker.replace(block.flaw, {});
  if (block.padding != 0) shrinker.replace(block.padding, 0);
  if (block.type != BlockType::fixed && !is_header_defect(block.flaw.defect))
    shrinker.replace(block.type, BlockType::fixed);
  shrinker.thin(block.phrases);
  if (block.phrases.size() <= 16) {
    for (Phrase& phrase : block.phrases) shrink_phrase(phrase, shrinker);
  }
  if (block.type == BlockType::dynamic) shrink_header(block, dialect, shrinker);
  if (block.type == BlockType::fixed && output_size(block.phrases) > 4096)
    shrinker.replace(block, {BlockType::dynamic, block.phrases, {}, 0, block.times, block.flaw});
}

constexpr std::array<std::string_view, 5> history_periods = {"a", "\xFF", "ab", "abc", "abcdefg"};

Block history_block(std::string_view period, std::uint64_t size) {
  return {.type = size > 4096 ? BlockType::dynamic : BlockType::fixed,
          .phrases = periodic_phrases(as_bytes(period), size)};
}

/// If only the amount of output before a token matters, periodic data gives it in the fewest bytes.
/// Such data replaces all that comes before the last `kept` phrases of block `index`.
bool replace_history(std::vector<Block>& blocks, std::size_t index, std::size_t kept,
                     Shrinker& shrinker) {
  std::vector<Block> rest(blocks.begin() + static_cast<std::ptrdiff_t>(index), blocks.end());
  Phrases& tail = rest.front().phrases;
  tail.erase(tail.begin(), tail.end() - static_cast<std::ptrdiff_t>(kept));
  const std::uint64_t size = output_size(blocks) - output_size(rest);
  if (size < 4 || rest.front().times > 1) return false;
  for (const std::string_view period : history_periods) {
    const Block history = history_block(period, size);
    std::vector<Block> joint = rest;
    splice(joint.front().phrases, 0, 0, history.phrases);
    std::vector<Block> apart = rest;
    splice(apart, 0, 0, {history});
    if (shrinker.replace(blocks, std::move(joint)) || shrinker.replace(blocks, std::move(apart)))
      return true;
  }
  return false;
}

void shrink_history(std::vector<Block>& blocks, Shrinker& shrinker) {
  for (std::size_t index = blocks.size(); index-- > 0 && !shrinker.is_spent();) {
    const std::size_t count = blocks[index].phrases.size();
    for (std::size_t kept = 0; kept <= count; kept = kept < 4 ? kept + 1 : 4 * kept) {
      if (replace_history(blocks, index, kept, shrinker)) return;
    }
  }
}

/// Most findings also occur if the bytes of the dictionary are ordinary output instead.
void shrink_dictionary(Member& member, Shrinker& shrinker) {
  if (member.dictionary.empty() || shrinker.replace(member.dictionary, {})) return;
  for (const std::string_view period : history_periods) {
    Member without = member;
    without.dictionary.clear();
    splice(without.blocks, 0, 0, {history_block(period, member.dictionary.size())});
    if (shrinker.replace(member, std::move(without))) return;
  }
  shrinker.thin(member.dictionary);
}

void merge_blocks(std::vector<Block>& blocks, Shrinker& shrinker) {
  for (std::size_t second = blocks.size(); second-- > 1;) {
    std::vector<Block> fewer = blocks;
    splice(fewer[second].phrases, 0, 0, fewer[second - 1].phrases);
    splice(fewer, second - 1, 1, {});
    shrinker.replace(blocks, std::move(fewer));
  }
}

template <class Field>
void reset_field(Field& field, const Field& standard, Shrinker& shrinker) {
  if (field != standard) shrinker.replace(field, standard);
}

void shrink_fields(GzipFields& fields, Shrinker& shrinker) {
  const GzipFields plain;
  for (const auto text : {&GzipFields::name, &GzipFields::comment}) {
    reset_field(fields.*text, plain.*text, shrinker);
    if (fields.*text) shrinker.thin(*(fields.*text));
  }
  reset_field(fields.extra, plain.extra, shrinker);
  if (fields.extra && !fields.extra->empty() && !shrinker.replace(fields.extra, Bytes())) {
    std::size_t size = fields.extra->size() - 4;
    Shrinker([&] { return shrinker.replace(fields.extra, subfield("Lz", Bytes(size))); },
             [&] { return shrinker.is_spent(); })
        .lower(size, 0);
  }
  reset_field(fields.fhcrc, plain.fhcrc, shrinker);
  for (const auto number :
       {&GzipFields::more_flags, &GzipFields::mtime, &GzipFields::xfl, &GzipFields::os})
    reset_field(fields.*number, plain.*number, shrinker);
}

void shrink_member(Member& member, const Dialect& dialect, Shrinker& shrinker) {
  shrinker.lower(member.times, 1);
  shrinker.thin(member.blocks, 1);
  shrink_dictionary(member, shrinker);
  shrink_fields(member.gzip, shrinker);
  for (const auto number : {&ZlibFields::cinfo, &ZlibFields::flevel})
    reset_field(member.zlib.*number, ZlibFields().*number, shrinker);
  reset_field(member.padding, 0U, shrinker);
  for (auto block = member.blocks.rbegin(); block != member.blocks.rend(); ++block)
    shrink_block(*block, dialect, shrinker);
  shrink_history(member.blocks, shrinker);
  merge_blocks(member.blocks, shrinker);
}

/// A truncation that is measured from the end stays at the same field while earlier parts shrink.
/// One that is measured from the start stays there while later parts shrink. So each round switches
/// to the other measure.
void shrink_cut(Draft& draft, Shrinker& shrinker) {
  const bool is_from_end = draft.flaw.defect == Defect::cut_from_end;
  if (!is_from_end && draft.flaw.defect != Defect::cut_from_start) return;
  shrinker.lower(draft.flaw.amount, is_from_end ? 1 : 0);
  const std::uint64_t size = render({draft.framing, draft.members}).bytes.size();
  draft.flaw = {
      is_from_end ? Defect::cut_from_start : Defect::cut_from_end,
      static_cast<std::uint32_t>(size - std::min<std::uint64_t>(size, draft.flaw.amount))};
}

}  // namespace

void shrink(Draft& draft, Shrinker& shrinker) {
  fit(draft, plain_header);
  if (draft.flaw.defect != Defect::none) shrinker.replace(draft.flaw, {});
  shrinker.thin(draft.members, 1);
  for (Member& member : draft.members) shrink_member(member, draft.dialect(), shrinker);
  shrink_cut(draft, shrinker);
}

}  // namespace lzcheck::fuzz::draft
