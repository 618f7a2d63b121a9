#include "fuzz/formats/deflate/mutate.hpp"

#include "fuzz/formats/deflate/draw.hpp"
#include "fuzz/formats/deflate/headers.hpp"
#include "fuzz/formats/deflate/parse.hpp"
#include "reference/deflate/prefix_code.hpp"
#include "support/samples/draws.hpp"

namespace lzcheck::fuzz::draft {
namespace {

void nudge(Token& token, const Dialect& dialect, Random& random) {
  const auto near = [&](std::uint32_t value, std::uint32_t least, std::uint32_t greatest) {
    return std::clamp(static_cast<std::uint32_t>(nudged(value, random)), least, greatest);
  };
  if (token.is_literal()) {
    token.byte = one_in(4, random) ? 0xFF : any_byte(random);
  } else if (one_in(2, random)) {
    token.length = near(token.length, 3, dialect.longest_match());
  } else {
    token.distance = near(token.distance, 1, dialect.window);
  }
}

void mutate_phrases(Member& member, const Dialect& dialect, Random& random) {
  Phrases& phrases = any_of(member.blocks, random).phrases;
  const std::size_t at = random.below(phrases.size() + 1);
  const std::size_t choice = random.below(6);
  if (choice == 0) return splice(phrases, at, boundary_biased(phrases.size(), random), {});
  if (choice == 1) return splice(phrases, at, 0, any_run_of(phrases, 256, random));
  if (choice == 2 && at < phrases.size()) return nudge(phrases[at].token, dialect, random);
  const Place place = {output_size(member.blocks), member.dictionary.size(), dialect.window,
                       dialect.longest_match()};
  Phrases fresh = draw_phrases(1 + boundary_biased(32, random), true, place, true, random);
  // A repeated match fills the window in a few bytes of stream.
  if (choice == 3 && fresh.back().token.length <= 258)
    fresh.back().times += static_cast<std::uint32_t>(boundary_biased(255, random));
  splice(phrases, at, 0, fresh);
}

void mutate_blocks(std::vector<Block>& blocks, Random& random) {
  const std::size_t at = random.below(blocks.size());
  Block block = blocks[at];
  const auto type = static_cast<BlockType>(random.below(3));
  switch (random.below(5)) {
    case 0:
      if (blocks.size() > 1) splice(blocks, at, 1, {});
      return;
    case 1:
      return splice(blocks, random.below(blocks.size() + 1), 0, {block});
    case 2:
      return splice(blocks, random.below(blocks.size() + 1), 0, {Block{type}});
    case 3:
      block.phrases.resize(random.below(block.phrases.size() + 1));
      splice(blocks[at].phrases, 0, block.phrases.size(), {});
      return splice(blocks, at, 0, {block});
    default:
      blocks[at] = {.type = type, .phrases = block.phrases, .padding = any_byte(random)};
  }
}

/// Swaps two code lengths, or splits codewords in two for symbols that had none. Either keeps the
/// code complete. A block that is left with no header gets a random one.
void mutate_codes(Block& block, const Dialect& dialect, Random& random) {
  block.type = BlockType::dynamic;
  if (!block.header || one_in(3, random)) return block.header.reset();
  const bool of_literals = one_in(2, random);
  Lengths& code = of_literals ? block.header->literals : block.header->distances;
  const Symbols coded = conformance::flate::symbols_of(code);
  for (auto edits = coded.size() < 2 ? 0 : random.between(1, 8); edits > 0; --edits) {
    const std::size_t other = random.below(of_literals ? 286 : dialect.distance_symbols);
    code.resize(std::max(code.size(), other + 1));
    unsigned& length = code[any_of(coded, random)];
    if (code[other] != 0) {
      std::swap(length, code[other]);
    } else if (length < reference::max_code_length) {
      code[other] = ++length;
    }
  }
  respell(*block.header, true, random);
}

}  // namespace

void mutate(Framing framing, Bytes& stream, const Settings& settings, Random& random) {
  if (framing == Framing::gzip && one_in(32, random)) return append(stream, Bytes(stream));
  ParsedStream parsed = parse(framing, stream, settings);
  Member& member = parsed.bare.members.front();
  const Dialect& dialect = parsed.bare.dialect();
  for (auto edits = random.between(1, 3); edits > 0; --edits) {
    if (one_in(2, random)) {
      mutate_phrases(member, dialect, random);
    } else if (one_in(2, random)) {
      mutate_codes(any_of(member.blocks, random), dialect, random);
    } else {
      mutate_blocks(member.blocks, random);
    }
  }
  if (one_in(8, random)) draw_flaw(parsed.bare, random);
  fit(parsed.bare,
      [&](const Phrases& phrases) { return draw_header(phrases, dialect, true, random); });
  stream = std::move(parsed.before);
  append(stream, render(std::move(parsed.bare)).bytes.bytes());
  append(stream, parsed.after);
}

}  // namespace lzcheck::fuzz::draft
