#include "reference/substring/encode.hpp"

#include <algorithm>

#include "reference/deflate/block_plan.hpp"
#include "reference/payload_size.hpp"
#include "reference/substring/substring_code.hpp"

namespace lzcheck::reference::substring {
namespace {

/// "Instead of transmitting a distance", "transmit the codeword corresponding to the matched
/// subsequence".
void write_substring(BitSink& bits, ByteView before, const Token& match, std::uint32_t window) {
  const std::vector<Symbol> code = substring_code(before, match.length, window);
  const Bytes matched = copy_of(before, match.length, match.distance);
  for (const char digit : std::ranges::find(code, matched, &Symbol::bytes)->codeword) {
    bits.bit(digit == '1' ? 1 : 0);
  }
}

/// The block starts at `position` of `data`.
void write_block(BitWriter& bits, const ParsedBlock& block, ByteView data, std::size_t position,
                 std::uint32_t window) {
  const BlockPlan plan = plan_block(block);
  write_block_header(bits, block.last, plan.type);
  if (plan.type == BlockType::stored) {
    bits.flush();
    write_stored_data(bits, block.data);
    return;
  }
  if (plan.type == BlockType::dynamic) write_dynamic_codes(bits, plan.literals, {0});
  const SymbolWriter literals(plan.literals);
  for (const Token& token : block.tokens) {
    if (token.is_literal()) {
      literals.write(bits, token.byte);
    } else {
      write_length(bits, literals, token.length);
      write_substring(bits, data.first(position), token, window);
    }
    position += token.length;
  }
  literals.write(bits, end_of_block);
}

}  // namespace

Bytes encode(ByteView data, unsigned window_bits) {
  check_payload_size(data);
  ParseRules rules = exhaustive_rules();
  rules.window = 1U << window_bits;
  Bytes stream;
  MemorySource input(data);
  MemorySink output(stream);
  BitWriter bits(output);
  std::size_t position = 0;
  gzip_parse(input, rules, {}, [&](const ParsedBlock& block) {
    write_block(bits, block, data, position, rules.window);
    position += block.data.size();
  });
  bits.flush();
  return stream;
}

}  // namespace lzcheck::reference::substring
