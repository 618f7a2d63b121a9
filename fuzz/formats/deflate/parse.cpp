#include "fuzz/formats/deflate/parse.hpp"

#include <utility>

#include "lzcheck/error.hpp"
#include "reference/deflate/decode.hpp"
#include "support/io/null_sink.hpp"

namespace lzcheck::fuzz::draft {
namespace {

class BlockCollector final : public reference::Observer {
 public:
  void element(const reference::Element& element) override {
    using reference::Field;
    // The decoder has read past the header, so the header is valid, as the model requires.
    if (header_) blocks.back().header = std::exchange(header_, std::nullopt);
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
        return add({Token::literal(static_cast<std::uint8_t>(element.value))});
      case Field::match:
        return add({.token = Token::match(element.value, element.distance),
                    .as_284 = element.value == 258 && element.symbol == 284,
                    .as_285 = element.value < 258 && element.symbol == 285});
      case Field::crc32:
      case Field::adler32:
        trailer = element.start / 8;
        return;
      default:
        return;
    }
  }

  void codes(const Lengths& literals, const Lengths& distances) override {
    header_.emplace(literals, distances).spelled(spelling_).coded(code_length_code_);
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
    blocks.push_back({static_cast<BlockType>(header.value / 2 % 3)});
    spelling_.clear();
    code_length_code_.assign(reference::code_length_order.size(), 0);
  }

  void add(const Phrase& phrase) { blocks.back().phrases.push_back(phrase); }

  Spelling spelling_;
  Lengths code_length_code_;
  std::optional<Header> header_;
};

}  // namespace

ParsedStream parse(Framing framing, ByteView stream, const Settings& settings) {
  BlockCollector seen;
  try {
    MemorySource source(stream);
    NullSink sink;
    reference::decode(framing, source, sink, settings, seen);
  } catch (const DataError&) {
    // What comes before the fault is still worth editing.
  }
  if (seen.blocks.empty()) {
    const Draft empty = {framing, {{.blocks = {Block{}}}}};
    return parse(framing, render(empty).bytes.bytes(), settings);
  }
  const Member member = {.blocks = std::move(seen.blocks),
                         .dictionary = to_bytes(settings.dictionary)};
  return {.before = to_bytes(stream.first(seen.first_block)),
          .bare = {is_bare(framing) ? framing : Framing::deflate, {member}},
          .after = seen.trailer ? to_bytes(stream.subspan(*seen.trailer))
                                : Bytes(trailer_size(framing))};
}

}  // namespace lzcheck::fuzz::draft
