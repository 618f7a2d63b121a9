#include "reference/channel/embed.hpp"

#include "reference/channel/groups.hpp"
#include "reference/channel/shortening.hpp"
#include "reference/deflate/block_plan.hpp"
#include "reference/deflate/whole_block.hpp"

namespace lzcheck::reference::channel {
namespace {

/// Reads a payload bit by bit, least significant first, and yields zeros past its end.
class Payload {
 public:
  explicit Payload(ByteView bytes) : bytes_(bytes) {}

  std::uint64_t take(unsigned bits) {
    std::uint64_t number = 0;
    for (unsigned place = 0; place < bits && !is_exhausted(); ++place, ++taken_) {
      number |= std::uint64_t{(bytes_[taken_ / 8] >> (taken_ % 8)) % 2 != 0} << place;
    }
    return number;
  }

  bool is_exhausted() const { return taken_ == 8 * bytes_.size(); }
  std::uint64_t taken() const { return taken_; }

 private:
  ByteView bytes_;
  std::uint64_t taken_ = 0;
};

/// A stored block has no matches to carry bits. This is decided from the original parse, so that
/// embedding can never turn a block into a stored one and lose its bits.
bool can_carry_bits(const ParsedBlock& block) {
  return plan_block(block).type != BlockType::stored;
}

void choose_distances(ByteView data, std::size_t position, Payload& payload, ParsedBlock& block) {
  for (const Group& group : groups_of(data, position, block.tokens)) {
    choose(data, group, payload.take(bits_carried(group.combinations)), block.tokens);
  }
}

/// A shortened match's last byte becomes a literal, so the rest of the parse is unchanged.
void choose_lengths(Payload& payload, ParsedBlock& block) {
  std::vector<Token> tokens;
  std::size_t end = 0;
  for (const Token& token : block.tokens) {
    end += token.length;
    if (token.length >= min_carrier_length && payload.take(1) == 1) {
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
    if (can_carry_bits(block)) {
      for (const Group& group : groups_of(data, position, block.tokens)) {
        capacity.distance_bits += bits_carried(group.combinations);
        for (const Group::Member& member : group.members) {
          ++capacity.matches_by_copies[member.copies];
          if (block.tokens[member.token].length >= min_carrier_length) ++capacity.length_bits;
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
    if (!rest.is_exhausted() && can_carry_bits(block)) {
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
