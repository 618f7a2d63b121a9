#include "optimized/substring/encode.hpp"

#include "optimized/deflate/encoder/block_writer.hpp"
#include "optimized/deflate/encoder/huffman.hpp"
#include "optimized/payload_limit.hpp"
#include "optimized/substring/window_code.hpp"

namespace lzcheck::optimized::substring {
namespace {

using namespace encoder;

/// The block starts at `position` of `data`.
void put_messages(BitPacker& packer, const ParsedBlock& block, const CodeLengths& lengths,
                  ByteView data, std::size_t position, WindowCode& code) {
  std::array<std::uint16_t, max_symbols> codewords;
  assign_codewords(lengths.literals, codewords);
  const auto put = [&](unsigned symbol) {
    packer.put(codewords[symbol], lengths.literals[symbol]);
  };
  for (const PackedToken token : block.tokens) {
    const std::uint32_t length = token.length();
    if (token.is_literal()) {
      put(token.head());
    } else {
      put(length_symbol(length));
      packer.put(length_extra(length), length_extra_bits(length_symbol(length)));
      const Codeword codeword = code.codeword(data.first(position), length, token.distance());
      packer.put(codeword.bits, codeword.width);
    }
    position += length;
  }
  put(end_of_block);
}

}  // namespace

Bytes encode(ByteView data, unsigned window_bits) {
  check_payload_limit(data);
  ParseRules rules = exhaustive_rules();
  rules.window = 1U << window_bits;
  Bytes stream;
  MemorySink output(stream);
  BlockWriter writer(output);
  WindowCode code(window_bits);
  std::size_t position = 0;
  gzip_parse(data, rules, [&](const ParsedBlock& block) {
    BlockPlan plan = plan_block(block);
    plan.lengths.distances = {};
    // Room for the codewords and for another header, on top of Deflate's size.
    plan.bits += RankCode::max_width * block.tokens.size() + DynamicHeader(plan.lengths).bits();
    writer.write(block, plan, [&](BitPacker& packer) {
      put_messages(packer, block, plan.lengths, data, position, code);
    });
    position += block.size;
  });
  return stream;
}

}  // namespace lzcheck::optimized::substring
