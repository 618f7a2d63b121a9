#include "fuzz/formats/deflate/mutator/deflate_mutator.hpp"

#include "conformance/formats/deflate/builder/sums.hpp"
#include "fuzz/formats/deflate/mutator/blocks.hpp"
#include "fuzz/formats/deflate/mutator/code_lengths.hpp"
#include "lzcheck/error.hpp"
#include "reference/deflate/checksums.hpp"
#include "reference/deflate/decode.hpp"
#include "support/samples/draws.hpp"

namespace lzcheck::fuzz {
namespace {

using reference::Field;

constexpr std::uint32_t shortest_match = 3;
constexpr std::uint32_t longest_match = 258;

Token any_token(Random& random) {
  if (one_in(3, random)) return Token::literal(any_byte(random));
  const std::size_t span = longest_match - shortest_match;
  const std::size_t length = shortest_match + boundary_biased(span, random);
  const std::size_t distance = 1 + boundary_biased(reference::deflate_window - 1, random);
  return Token::match(static_cast<std::uint32_t>(length), static_cast<std::uint32_t>(distance));
}

void nudge(Token& token, Random& random) {
  const auto within = [&](std::uint32_t value, std::uint32_t least, std::uint32_t greatest) {
    return std::clamp(static_cast<std::uint32_t>(nudged(value, random)), least, greatest);
  };
  if (token.is_literal()) {
    token.byte = one_in(4, random) ? 0xFF : any_byte(random);
  } else if (one_in(2, random)) {
    token.length = within(token.length, shortest_match, longest_match);
  } else {
    token.distance = within(token.distance, 1, reference::deflate_window);
  }
}

void mutate_tokens(std::vector<Token>& tokens, Random& random) {
  const std::size_t at = random.below(tokens.size() + 1);
  std::vector<Token> fresh;
  switch (random.below(6)) {
    case 0:
      return splice(tokens, at, boundary_biased(tokens.size(), random), {});
    case 1:
      return splice(tokens, at, 0, any_run_of(tokens, 256, random));
    case 2:
      // A repeated match fills the window in a few bytes of stream.
      fresh.assign(boundary_biased(256, random), any_token(random));
      return splice(tokens, at, 0, fresh);
    case 3:
      if (at < tokens.size()) nudge(tokens[at], random);
      return;
    default:
      fresh.resize(1 + boundary_biased(32, random));
      for (Token& token : fresh) token = any_token(random);
      splice(tokens, at, 0, fresh);
  }
}

void mutate_blocks(std::vector<Block>& blocks, Random& random) {
  const std::size_t at = random.below(blocks.size());
  Block block = blocks[at];
  const auto type = static_cast<Block::Type>(random.below(3));
  switch (random.below(5)) {
    case 0:
      if (blocks.size() > 1) splice(blocks, at, 1, {});
      return;
    case 1:
      return splice(blocks, random.below(blocks.size() + 1), 0, {block});
    case 2:
      return splice(blocks, random.below(blocks.size() + 1), 0, {Block{type}});
    case 3:
      block.tokens.resize(random.below(block.tokens.size() + 1));
      splice(blocks[at].tokens, 0, block.tokens.size(), {});
      return splice(blocks, at, 0, {block});
    default:
      blocks[at] = {type, block.tokens};
  }
}

void mutate_codes(Block& block, Random& random) {
  block.type = Block::Type::dynamic;
  if (block.header && !one_in(3, random)) {
    mutate_header(*block.header, random);
  } else {
    block.header = header_for(block.tokens, random);
  }
}

/// The last element that a decoder read, and the data of the member that holds it.
struct Progress final : reference::Observer {
  void element(const reference::Element& element) override {
    last = element;
    if (element.field != Field::id1) return;
    member_start = element.start / 8;
    data.clear();
  }

  reference::Element last = {Field::padding, 0, 0};
  std::size_t member_start = 0;
  Bytes data;
};

void put_low_first(Bytes& stream, std::size_t at, std::size_t size, std::size_t value) {
  for (std::size_t i = 0; i < size && at + i < stream.size(); ++i) {
    stream[at + i] = static_cast<std::uint8_t>(value >> 8 * i);
  }
}

void put_adler32(Bytes& stream, std::size_t at, ByteView data) {
  put_low_first(stream, at, 4, conformance::flate::byte_swapped(reference::adler32(data)));
}

/// Returns whether there may be more to mend.
bool mend_last(const Progress& seen, Bytes& stream, ByteView dictionary) {
  const std::size_t at = seen.last.start / 8;
  switch (seen.last.field) {
    case Field::zlib_flg: {
      const unsigned flags = stream[1] & (dictionary.empty() ? 0xC0U : 0xE0U);
      stream[1] = static_cast<std::uint8_t>(flags + (31 - (256U * stream[0] + flags) % 31) % 31);
      return true;
    }
    case Field::dictid:
      put_adler32(stream, at, dictionary);
      return true;
    case Field::adler32:
      put_adler32(stream, at, seen.data);
      return false;
    case Field::crc16:
      put_low_first(stream, at, 2,
                    reference::crc32(ByteView(stream).first(at).subspan(seen.member_start)));
      return true;
    case Field::crc32:
      put_low_first(stream, at, 4, reference::crc32(seen.data));
      put_low_first(stream, at + 4, 4, seen.data.size());
      return at + 8 < stream.size();
    case Field::isize:
      put_low_first(stream, at, 4, seen.data.size());
      return at + 4 < stream.size();
    default:
      return false;
  }
}

}  // namespace

void mutate_deflate(Framing framing, Bytes& stream, const Settings& settings, Random& random) {
  if (framing == Framing::gzip && one_in(32, random)) return append(stream, Bytes(stream));
  Blocks parts = take_apart(framing, stream, settings);
  for (auto edits = random.between(1, 3); edits > 0; --edits) {
    if (one_in(2, random)) {
      mutate_tokens(any_of(parts.blocks, random).tokens, random);
    } else if (one_in(2, random)) {
      mutate_codes(any_of(parts.blocks, random), random);
    } else {
      mutate_blocks(parts.blocks, random);
    }
  }
  stream = put_together(std::move(parts), settings, random);
}

void mend_checksums(Framing framing, Bytes& stream, const Settings& settings) {
  if (framing == Framing::deflate) return;
  constexpr int most_faults = 4;  // Each costs a pass over the stream.
  for (int fault = 0; fault < most_faults; ++fault) {
    Progress seen;
    try {
      MemorySource source(stream);
      MemorySink sink(seen.data);
      reference::decode(framing, source, sink, settings, seen);
      return;
    } catch (const DataError& error) {
      if (error.kind() == ErrorKind::truncated) return;
      if (!mend_last(seen, stream, settings.dictionary)) return;
    }
  }
}

}  // namespace lzcheck::fuzz
