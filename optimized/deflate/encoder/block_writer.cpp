#include "optimized/deflate/encoder/block_writer.hpp"

#include "optimized/assert.hpp"
#include "optimized/deflate/encoder/huffman.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "optimized/deflate/encoder/block_writer.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace lzcheck::optimized::encoder::HWY_NAMESPACE {

/// Writes a token with two table look-ups, one store and no branch. The tables are built once a
/// block. The head table has each literal's codeword, and each length's codeword with its extra
/// bits already attached. The tail table does the same for distances by arithmetic, and has an
/// empty entry that all literals use.
class TokenCodes {
 public:
  explicit TokenCodes(const CodeLengths& lengths) {
    std::array<std::uint16_t, max_symbols> codewords;
    assign_codewords(lengths.literals, codewords);
    for (unsigned byte = 0; byte < 256; ++byte)
      heads_[byte] = {codewords[byte], lengths.literals[byte]};
    end_ = {codewords[end_of_block], lengths.literals[end_of_block]};
    for (unsigned symbol = end_of_block + 1, head = 256; symbol < literal_symbols; ++symbol) {
      const unsigned width = lengths.literals[symbol];
      const unsigned extra_bits = length_extra_bits(symbol);
      // The last value of symbol 284 is length 258, for which symbol 285 then takes over.
      head = std::min(head, PackedToken::head_of(max_length));
      for (unsigned extra = 0; width > 0 && extra < 1U << extra_bits; ++extra) {
        heads_[head + extra] = {codewords[symbol] | extra << width, width + extra_bits};
      }
      head += 1U << extra_bits;
    }
    assign_codewords(lengths.distances, codewords);
    for (unsigned symbol = 0; symbol < distance_symbols; ++symbol) {
      const unsigned width = lengths.distances[symbol];
      tails_[symbol] = {codewords[symbol] - (distance_base(symbol) << width),
                        static_cast<std::uint16_t>(width),
                        static_cast<std::uint16_t>(width + distance_extra_bits(symbol))};
    }
  }

  HWY_INLINE void put(BitPacker& packer, PackedToken token) const {
    const Head& head = heads_[token.head()];
    const Tail& tail = tails_[token.tail()];
    const std::uint64_t tail_bits = tail.offset + (token.distance() << tail.shift);
    packer.put(head.bits | tail_bits << head.width, head.width + tail.width);
  }

  void put_end(BitPacker& packer) const { packer.put(end_.bits, end_.width); }

 private:
  struct Head {
    std::uint32_t bits;
    std::uint32_t width;
  };

  /// `offset + (distance << shift)` is the codeword followed by the extra bits: `offset` both
  /// subtracts the symbol's base distance and adds its codeword.
  struct Tail {
    std::uint32_t offset;
    std::uint16_t shift;
    std::uint16_t width;
  };

  std::array<Head, PackedToken::heads> heads_;
  std::array<Tail, 32> tails_ = {};
  Head end_;
};

/// This uses no vectors. It is compiled for each SIMD level because those from AVX2 on have BMI2,
/// which shifts by a variable in one instruction.
void put_coded(BitPacker& result, std::span<const PackedToken> tokens, const TokenCodes& codes) {
  BitPacker packer = result;  // Stores to the buffer cannot alias a local copy.
  for (const PackedToken token : tokens) codes.put(packer, token);
  codes.put_end(packer);
  result = packer;
}

void put_tokens(BitPacker& packer, std::span<const PackedToken> tokens, const BlockPlan& plan) {
  if (plan.type == BlockType::dynamic) return put_coded(packer, tokens, TokenCodes(plan.lengths));
  static const TokenCodes fixed(plan.lengths);
  put_coded(packer, tokens, fixed);
}

}  // namespace lzcheck::optimized::encoder::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace lzcheck::optimized::encoder {
HWY_EXPORT(put_tokens);

void BlockWriter::write(const ParsedBlock& block) {
  std::optional<DynamicHeader> header;
  const BlockPlan plan = plan_block(block, header);
  write_planned(block, plan, header, [&](BitPacker& packer) {
    HWY_DYNAMIC_DISPATCH(put_tokens)(packer, block.tokens, plan);
  });
}

void BlockWriter::write(const ParsedBlock& block, const BlockPlan& plan, const PutBody& put_body) {
  std::optional<DynamicHeader> header;
  if (plan.type == BlockType::dynamic) header.emplace(plan.lengths);
  write_planned(block, plan, header, put_body);
}

void BlockWriter::write_planned(const ParsedBlock& block, const BlockPlan& plan,
                                const std::optional<DynamicHeader>& header,
                                const PutBody& put_body) {
  if (sink_ != nullptr) {
    // The unfinished byte and the padding add less than two bytes to the plan's size.
    buffer_.resize(std::max(buffer_.size(), plan.bits / 8 + 3 + BitPacker::slack));
    room_ = buffer_;
    packer_.next = room_.data();
  }
  packer_.put((block.last ? 1U : 0U) | static_cast<unsigned>(plan.type) << 1, 3);
  if (plan.type == BlockType::stored) {
    packer_.pad_to_byte();
    packer_.put(block.size | (block.size ^ 0xFFFF) << 16, 32);
    packer_.next = std::copy_n(block.storable->data(), block.size, packer_.next);
  } else {
    if (plan.type == BlockType::dynamic) {
      BitPacker packer = packer_;  // Stores to the buffer cannot alias a local copy.
      for (const BitField field : header->fields()) packer.put(field.value, field.width);
      packer_ = packer;
    }
    put_body(packer_);
  }
  if (block.last) packer_.pad_to_byte();
  LZCHECK_ASSERT(packer_.next + BitPacker::slack <= room_.data() + room_.size(),
                 "the plan's size bounds the block, so the packer needs no bounds checks");
  if (sink_ != nullptr) sink_->write({room_.data(), packer_.next});
}

void BlockWriter::write_bytes(ByteView bytes) {
  if (sink_ == nullptr) {
    packer_.next = std::copy_n(bytes.data(), bytes.size(), packer_.next);
  } else if (!bytes.empty()) {
    sink_->write(bytes);
  }
}

}  // namespace lzcheck::optimized::encoder
#endif
