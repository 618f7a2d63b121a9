#include "optimized/channel/embed.hpp"

#include <algorithm>

#include "optimized/channel/bit_queue.hpp"
#include "optimized/channel/chooser.hpp"
#include "optimized/deflate/encoder/block_writer.hpp"

namespace lzcheck::optimized::channel {
namespace {

using encoder::ParsedBlock;

bool is_coded(const ParsedBlock& block) {
  return encoder::plan_block(block).type != encoder::BlockType::stored;
}

bool can_be_shortened(PackedToken token) { return token.length() > encoder::min_length; }

/// Rewrites a block for the length channel: a 1 bit turns a match's last byte into a literal.
/// `bytes` points at the block's data.
void shorten(const ParsedBlock& block, const std::uint8_t* bytes, BitQueue& payload,
             std::vector<PackedToken>& tokens) {
  tokens.clear();
  for (const PackedToken token : block.tokens) {
    bytes += token.length();
    if (can_be_shortened(token) && payload.take(1) != 0) {
      tokens.push_back(PackedToken::match(token.length() - 1, token.distance()));
      tokens.push_back(PackedToken::literal(bytes[-1]));
    } else {
      tokens.push_back(token);
    }
  }
}

}  // namespace

ChannelCapacity capacity(ByteView data) {
  ChannelCapacity capacity;
  std::vector<std::uint64_t> matches(recycling::window + 1);
  Chooser chooser(data);
  std::vector<PackedToken> tokens;
  std::size_t end = 0;
  encoder::gzip_parse(data, encoder::exhaustive_rules(), [&](const ParsedBlock& block) {
    end += block.size;
    if (!is_coded(block)) return;
    tokens.assign(block.tokens.begin(), block.tokens.end());
    chooser.load(end - block.size, tokens);
    for (const Chooser::Group& group : chooser.groups()) capacity.distance_bits += group.bits;
    for (const PackedToken token : tokens) {
      matches[1] += token.is_literal() ? 0U : 1U;
      capacity.length_bits += can_be_shortened(token) ? 1U : 0U;
    }
    chooser.for_each_count([&](std::uint32_t copies) {
      --matches[1];
      ++matches[copies];
    });
  });
  for (std::uint32_t copies = 1; copies < matches.size(); ++copies) {
    if (matches[copies] > 0) capacity.matches_by_copies[copies] = matches[copies];
  }
  return capacity;
}

ChannelStream embed(ByteView data, ChannelMethod method, ByteView payload) {
  ChannelStream result;
  MemorySink sink(result.stream);
  encoder::BlockWriter writer(sink);
  BitQueue bits(payload);
  std::optional<Chooser> chooser;
  if (method == ChannelMethod::distance) chooser.emplace(data);
  std::vector<PackedToken> tokens;
  std::size_t end = 0;
  encoder::gzip_parse(data, encoder::exhaustive_rules(), [&](const ParsedBlock& block) {
    const std::size_t position = end;
    end += block.size;
    if (bits.size() == 0 || !is_coded(block)) return writer.write(block);
    if (chooser) {
      tokens.assign(block.tokens.begin(), block.tokens.end());
      chooser->load(position, tokens);
      for (std::size_t i = 0; i < chooser->groups().size(); ++i) {
        chooser->choose(i, bits.take(chooser->groups()[i].bits));
      }
    } else {
      shorten(block, data.data() + position, bits, tokens);
    }
    writer.write({tokens, block.size, std::nullopt, block.last});
  });
  result.carried_bits = bits.taken();
  return result;
}

}  // namespace lzcheck::optimized::channel
