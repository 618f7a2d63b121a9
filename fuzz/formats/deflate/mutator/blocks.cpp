#include "fuzz/formats/deflate/mutator/blocks.hpp"

#include "conformance/formats/deflate/builder/framed.hpp"
#include "fuzz/formats/deflate/mutator/code_lengths.hpp"
#include "lzcheck/error.hpp"
#include "reference/deflate/decode.hpp"
#include "support/samples/draws.hpp"

namespace lzcheck::fuzz {
namespace {

namespace flate = conformance::flate;
using reference::Field;

constexpr std::size_t max_stored = 0xFFFF;

class BlockCollector final : public reference::Observer {
 public:
  void element(const reference::Element& element) override {
    switch (element.field) {
      case Field::block_header:
        return start_block(element);
      case Field::code_length_code:
        code_length_code_.at(element.symbol) = element.value;
        return;
      case Field::code_length:
        return spelling_.push_back({element.symbol, element.value});
      case Field::stored_byte:
      case Field::literal:
        return add(Token::literal(static_cast<std::uint8_t>(element.value)));
      case Field::match:
        return add(Token::match(element.value, element.distance));
      case Field::crc32:
      case Field::adler32:
        trailer = element.start / 8;
        return;
      default:
        return;
    }
  }

  void codes(const flate::Lengths& literals, const flate::Lengths& distances) override {
    blocks.back().header.emplace(literals, distances).spelled(spelling_).coded(code_length_code_);
  }

  std::vector<Block> blocks;
  std::size_t first_block = 0;
  std::optional<std::size_t> trailer;

 private:
  void start_block(const reference::Element& header) {
    if (blocks.empty() || trailer) {
      blocks.clear();
      trailer.reset();
      first_block = header.start / 8;
    }
    blocks.push_back({static_cast<Block::Type>(header.value / 2 % 3)});
    spelling_.clear();
    code_length_code_.assign(reference::code_length_order.size(), 0);
  }

  void add(Token token) { blocks.back().tokens.push_back(token); }

  flate::Spelling spelling_;
  flate::Lengths code_length_code_;
};

/// Makes the tokens fit what comes before them.
void fit(Block& block, const flate::Stream& stream, std::uint64_t limit, Random& random) {
  const bool stored = block.type == Block::Type::stored;
  std::size_t added = 0;
  std::size_t kept = 0;
  for (Token& token : block.tokens) {
    if (stream.output_size() + added > limit || (stored && kept == max_stored)) break;
    const auto reach = static_cast<std::uint32_t>(stream.reach() + added);
    if (token.distance > reach) token.distance = one_in(16, random) ? reach + 1 : reach;
    if (stored || token.is_literal()) token = Token::literal(token.byte);
    added += token.length;
    ++kept;
  }
  block.tokens.resize(kept);
}

void write(Block& block, flate::Stream& stream, Random& random) {
  if (block.type == Block::Type::stored) {
    Bytes data;
    for (const Token token : block.tokens) data.push_back(token.byte);
    stream.stored(data, any_byte(random));
    return;
  }
  if (block.type == Block::Type::fixed) {
    stream.fixed();
  } else {
    if (!block.header || !can_write(*block.header, block.tokens)) {
      block.header = header_for(block.tokens, random);
    }
    stream.dynamic(*block.header);
  }
  for (const Token token : block.tokens) {
    if (token.is_literal()) {
      stream.literal(token.byte);
    } else if (token.distance <= stream.reach()) {
      stream.match(token.length, token.distance);
    } else {
      stream.length(token.length).distance(token.distance).yields(Bytes(token.length));
    }
  }
  stream.end();
}

}  // namespace

Blocks take_apart(Framing framing, ByteView stream, const Settings& settings) {
  BlockCollector seen;
  try {
    Bytes data;
    MemorySource source(stream);
    MemorySink sink(data);
    reference::decode(framing, source, sink, settings, seen);
  } catch (const DataError&) {
    // What comes before the fault is as good a start as any.
  }
  const std::size_t trailer_size = framing == Framing::gzip ? 8 : framing == Framing::zlib ? 4 : 0;
  if (seen.blocks.empty()) {
    const Bytes plain = flate::framed(framing, flate::Stream{}).bytes.bytes();
    return {to_bytes(ByteView(plain).first(plain.size() - trailer_size)),
            {Block{}},
            Bytes(trailer_size)};
  }
  return {to_bytes(stream.first(seen.first_block)), std::move(seen.blocks),
          seen.trailer ? to_bytes(stream.subspan(*seen.trailer)) : Bytes(trailer_size)};
}

Bytes put_together(Blocks parts, const Settings& settings, Random& random) {
  flate::Stream stream(to_bytes(settings.dictionary));
  for (Block& block : parts.blocks) {
    fit(block, stream, settings.max_output, random);
    write(block, stream.last(&block == &parts.blocks.back()), random);
  }
  append(parts.before, stream.bytes().bytes());
  append(parts.before, parts.after);
  return std::move(parts.before);
}

}  // namespace lzcheck::fuzz
