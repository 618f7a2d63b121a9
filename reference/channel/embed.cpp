#include "reference/channel/embed.hpp"

#include "reference/channel/groups.hpp"
#include "reference/channel/shortening.hpp"
#include "reference/deflate/block_plan.hpp"
#include "reference/deflate/whole_block.hpp"

namespace lzcheck::reference::channel {
namespace {

/// The bits of a payload, each byte's lowest first, and zeros after them.
class Payload {
 public:
  explicit Payload(ByteView bytes) : bytes_(bytes) {}

  std::uint64_t take(unsigned bits) {
    std::uint64_t number = 0;
    for (unsigned place = 0; place < bits && !is_spent(); ++place, ++taken_) {
      number |= std::uint64_t{(bytes_[taken_ / 8] >> (taken_ % 8)) % 2 != 0} << place;
    }
    return number;
  }

  bool is_spent() const { return taken_ == 8 * bytes_.size(); }
  std::uint64_t taken() const { return taken_; }

 private:
  ByteView bytes_;
  std::uint64_t taken_ = 0;
};

/// The parse alone decides it, so that no choice can take a block's matches away.
bool has_choices(const ParsedBlock& block) { return plan_block(block).type != BlockType::stored; }

void choose_distances(ByteView data, std::size_t position, Payload& payload, ParsedBlock& block) {
  for (const Group& group : groups_of(data, position, block.tokens)) {
    choose(data, group, payload.take(bits_among(group.ways)), block.tokens);
  }
}

/// The byte that a match gives up becomes a literal, so the rest of the parse stays as it is.
void choose_lengths(Payload& payload, ParsedBlock& block) {
  std::vector<Token> tokens;
  std::size_t end = 0;
  for (const Token& token : block.tokens) {
    end += token.length;
    if (token.length >= long_enough && payload.take(1) == 1) {
      tokens.push_back(Token::match(token.length - 1, token.distance));
      tokens.push_back(Token::literal(block.data[end - 1]));
    } else {
      tokens.push_back(token);
    }
  }
  block.tokens = tokens;
}

}  // namespace

ChannelCapacity capacity(ByteView data) {
  ChannelCapacity capacity;
  std::size_t position = 0;
  for (const ParsedBlock& block : gzip_parse(data, exhaustive_rules())) {
    if (has_choices(block)) {
      for (const Group& group : groups_of(data, position, block.tokens)) {
        capacity.distance_bits += bits_among(group.ways);
        for (const Group::Member& member : group.members) {
          ++capacity.matches_by_copies[member.copies];
          if (block.tokens[member.token].length >= long_enough) ++capacity.length_bits;
        }
      }
    }
    position += block.data.size();
  }
  return capacity;
}

ChannelStream embed(ByteView data, ChannelMethod method, ByteView payload) {
  Bytes stream;
  MemorySink sink(stream);
  BitWriter bits(sink);
  Payload rest(payload);
  std::size_t position = 0;
  for (ParsedBlock& block : gzip_parse(data, exhaustive_rules())) {
    if (!rest.is_spent() && has_choices(block)) {
      block.may_store = false;
      if (method == ChannelMethod::distance) {
        choose_distances(data, position, rest, block);
      } else {
        choose_lengths(rest, block);
      }
    }
    write_block(bits, block);
    position += block.data.size();
  }
  bits.flush();
  return {stream, rest.taken()};
}

}  // namespace lzcheck::reference::channel
