#include "reference/deflate/whole_block.hpp"

#include "reference/deflate/block_plan.hpp"

namespace lzcheck::reference {

void write_block(BitWriter& bits, const ParsedBlock& block, const Dialect& dialect) {
  const BlockPlan plan = plan_block(block, dialect);
  write_block_header(bits, block.last, plan.type);
  if (plan.type == BlockType::stored) {
    bits.flush();
    write_stored_data(bits, block.data);
    return;
  }
  if (plan.type == BlockType::dynamic) write_dynamic_codes(bits, plan.literals, plan.distances);
  write_tokens(bits, block.tokens, plan.literals, plan.distances, dialect);
}

}  // namespace lzcheck::reference
