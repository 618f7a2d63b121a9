#include "reference/recycling/messages.hpp"

#include <algorithm>

#include "reference/deflate/block_plan.hpp"

namespace lzcheck::reference::recycling {
namespace {

/// C2-full. The "tax" of 2006, section 7: a match with k copies counts 1/k for each of them.
CodeLengths full_lengths(ByteView data, std::size_t position, const std::vector<Token>& tokens) {
  constexpr std::uint64_t one = std::uint64_t{1} << 40;
  std::vector<std::uint64_t> shares(distance_ranges.size(), 0);
  for (const Token& token : tokens) {
    if (!token.is_literal()) {
      const Distances copies = find_copies(data, position, token.length);
      const std::uint64_t share = (one + copies.size() - 1) / copies.size();
      for (const std::uint32_t copy : copies) shares[range_of(copy, distance_ranges)] += share;
    }
    position += token.length;
  }
  SymbolCounts counts;
  for (const std::uint64_t share : shares) {
    counts.push_back(std::max(static_cast<std::uint32_t>((share + one / 2) / one), 1U));
  }
  return huffman_lengths(counts);
}

class MessageFinder final : private BitSink {
 public:
  MessageFinder(ByteView data, const RecyclingDesign& design) : data_(data), design_(design) {}

  std::vector<Message> find() {
    for (const ParsedBlock& block : gzip_parse(data_, exhaustive_rules())) add_block(block);
    return std::move(messages_);
  }

 private:
  void bit(unsigned value) override { messages_.back().known.push_back(value != 0); }

  void add_block(const ParsedBlock& block) {
    BlockPlan plan = plan_block(block);
    write_block_header(*this, block.last, plan.type);
    if (plan.type == BlockType::stored) {
      write_stored_data(*this, block.data);
      position_ += block.data.size();
      return;
    }
    if (plan.type == BlockType::dynamic) {
      if (design_.distances == RecyclingDesign::Distances::full) {
        plan.distances = full_lengths(data_, position_, block.tokens);
      }
      write_dynamic_codes(*this, plan.literals, plan.distances);
    }
    add_tokens(block.tokens, plan);
  }

  void add_tokens(const std::vector<Token>& tokens, const BlockPlan& plan) {
    const SymbolWriter literals(plan.literals);
    const auto distances = std::make_shared<const DistanceCode>(design_, plan.distances);
    for (const Token& token : tokens) {
      if (token.is_literal()) {
        literals.write(*this, token.byte);
      } else {
        write_length(*this, literals, token.length);
        messages_.back() = {messages_.back().known, position_, token.length, distances};
        messages_.emplace_back();
      }
      position_ += token.length;
    }
    literals.write(*this, end_of_block);
  }

  ByteView data_;
  RecyclingDesign design_;
  std::size_t position_ = 0;
  std::vector<Message> messages_ = {Message{}};
};

}  // namespace

std::vector<Message> find_messages(ByteView data, const RecyclingDesign& design) {
  return MessageFinder(data, design).find();
}

}  // namespace lzcheck::reference::recycling
