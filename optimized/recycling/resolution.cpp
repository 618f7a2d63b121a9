// Writes a recycling stream from its last message to its first. A match's distance has to encode
// the bits that follow it, so those must exist first. Going backwards on a BitStack, each match
// pops the codeword of one of its candidates and pushes that candidate's distance, all in one pass.
#include "optimized/recycling/resolution.hpp"

#include "optimized/deflate/encoder/huffman.hpp"
#include "optimized/recycling/bit_stack.hpp"
#include "optimized/recycling/choice_code.hpp"

namespace lzcheck::optimized::recycling {
namespace {

using encoder::BlockType;

void push_header(BitStack& stack, BlockType type, bool last) {
  stack.push((last ? 1U : 0U) | static_cast<unsigned>(type) << 1, 3);
}

void push_stored(BitStack& stack, ByteView data, bool last) {
  constexpr std::size_t max_stored = 65535;
  do {
    const ByteView piece = data.last(data.empty() ? 0 : (data.size() - 1) % max_stored + 1);
    data = data.first(data.size() - piece.size());
    for (auto byte = piece.rbegin(); byte != piece.rend(); ++byte) stack.push(*byte, 8);
    const auto size = static_cast<std::uint32_t>(piece.size());
    stack.push(size | ~size << 16, 32);
    push_header(stack, BlockType::stored, last);
    last = false;
  } while (!data.empty());
}

/// Pushes the symbols of one code, each with its extra bits.
class SymbolPusher {
 public:
  explicit SymbolPusher(ByteView lengths) : lengths_(lengths) {
    encoder::assign_codewords(lengths, codewords_);
  }

  void push(BitStack& stack, unsigned symbol, std::uint32_t extra = 0,
            unsigned extra_bits = 0) const {
    stack.push(codewords_[symbol] | extra << lengths_[symbol], lengths_[symbol] + extra_bits);
  }

 private:
  ByteView lengths_;
  std::array<std::uint16_t, encoder::max_symbols> codewords_;
};

void push_tokens(BitStack& stack, const Block& block, const BlockCandidates& candidates,
                 const RecyclingDesign& design) {
  const SymbolPusher literals(block.plan.lengths.literals);
  const SymbolPusher distances(block.plan.lengths.distances);
  const ChoiceCode choices(design, block.plan.lengths.distances);
  literals.push(stack, encoder::end_of_block);
  std::size_t match = candidates.matches();
  for (auto token = block.tokens.rbegin(); token != block.tokens.rend(); ++token) {
    if (token->is_literal()) {
      literals.push(stack, token->head());
      continue;
    }
    const ChoiceCode::Pick pick = choices.pick(candidates[--match], stack.peek());
    stack.pop(pick.length);
    if (design.distances == RecyclingDesign::Distances::flat) {
      stack.push(pick.distance, flat_distance_bits);
    } else {
      const unsigned symbol = distance_symbol(pick.distance);
      distances.push(stack, symbol, pick.distance - distance_base(symbol),
                     distance_extra_bits(symbol));
    }
    const unsigned symbol = encoder::length_symbol(token->length());
    literals.push(stack, symbol, encoder::length_extra(token->length()),
                  encoder::length_extra_bits(symbol));
  }
}

void push_codes(BitStack& stack, const encoder::CodeLengths& lengths) {
  const encoder::DynamicHeader header(lengths);
  const auto fields = header.fields();
  for (auto field = fields.rbegin(); field != fields.rend(); ++field) {
    stack.push(field->value, field->width);
  }
}

}  // namespace

Bytes resolve(ByteView data, std::vector<Block> blocks, const RecyclingDesign& design,
              const Replan& replan) {
  BitStack stack;
  BlockCandidates candidates(data);
  for (bool last = true; !blocks.empty(); last = false, blocks.pop_back()) {
    Block& block = blocks.back();
    if (block.plan.type != BlockType::stored) {
      candidates.find(block.position, block.tokens);
      replan(block, candidates);
    }
    if (block.plan.type == BlockType::stored) {
      push_stored(stack, data.subspan(block.position, block.size), last);
      continue;
    }
    push_tokens(stack, block, candidates, design);
    if (block.plan.type == BlockType::dynamic) push_codes(stack, block.plan.lengths);
    push_header(stack, block.plan.type, last);
  }
  if (stack.most_pending() > design.pending_limit) {
    // No decoder would read that stream. Stored blocks recycle nothing.
    stack = {};
    push_stored(stack, data, true);
  }
  return stack.bytes();
}

}  // namespace lzcheck::optimized::recycling
