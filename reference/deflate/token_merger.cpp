#include "reference/deflate/token_merger.hpp"

#include <algorithm>

#include "reference/deflate/dialect.hpp"
#include "reference/deflate/search_buffer.hpp"

namespace lzcheck::reference {
namespace {

constexpr std::uint32_t far_key_size = 6;

std::int64_t estimated_bits(const Token& token) {
  if (token.is_literal()) return 6;
  return 12 + deflate64_dialect.length_range(symbol_for_length(token.length)).extra_bits +
         distance_range(symbol_for_distance(token.distance)).extra_bits;
}

}  // namespace

ParsedBlock TokenMerger::merge(ParsedBlock block) {
  append(kept_, block.data);
  std::vector<Token> merged;
  for (std::size_t next = 0; next < block.tokens.size();) {
    const Token& token = block.tokens[next];
    Merger best = {token};
    const std::uint32_t near = token.length == max_deflate_length ? token.distance : 0;
    for (const std::uint32_t distance : {near, far_distance()}) {
      if (distance == 0) continue;
      const Merger merger = try_distance(block.tokens, next, distance);
      if (merger.saving > best.saving) best = merger;
    }
    merged.push_back(best.token);
    next += best.count;
    position_ += best.token.length;
  }
  // No later match starts before the window.
  const std::uint64_t window = deflate64_dialect.window;
  if (kept_.size() > window) {
    forgotten_ = position_ - window;
    kept_ = to_bytes(ByteView(kept_).last(window));
    entered_ = std::max(entered_, forgotten_);
  }
  block.tokens = std::move(merged);
  return block;
}

/// The match at this distance, cut to the whole tokens from `first` on that it covers.
TokenMerger::Merger TokenMerger::try_distance(const std::vector<Token>& tokens, std::size_t first,
                                              std::uint32_t distance) const {
  const std::uint32_t common = common_length(distance);
  Merger merger = {Token::match(0, distance), 0};
  for (std::size_t i = first; i < tokens.size(); ++i) {
    if (merger.token.length + tokens[i].length > common) break;
    merger.token.length += tokens[i].length;
    merger.saving += estimated_bits(tokens[i]);
    ++merger.count;
  }
  merger.saving -= estimated_bits(merger.token);
  return merger;
}

/// The distance of the far candidate, or 0 if there is none.
std::uint32_t TokenMerger::far_distance() {
  if (position_ + far_key_size > block_end()) return 0;
  for (; entered_ + max_gzip_distance < position_; ++entered_) latest_[hash(entered_)] = entered_;
  const auto found = latest_.find(hash(position_));
  if (found == latest_.end() || position_ - found->second > deflate64_dialect.window) return 0;
  const auto distance = static_cast<std::uint32_t>(position_ - found->second);
  return common_length(distance) >= far_key_size ? distance : 0;
}

std::uint32_t TokenMerger::common_length(std::uint32_t distance) const {
  std::uint32_t length = 0;
  while (length < deflate64_dialect.longest_match() && position_ + length < block_end() &&
         byte_at(position_ + length) == byte_at(position_ + length - distance)) {
    ++length;
  }
  return length;
}

std::uint64_t TokenMerger::hash(std::uint64_t position) const {
  std::uint64_t key = 0;
  for (unsigned i = 0; i < far_key_size; ++i) key += std::uint64_t{byte_at(position + i)} << 8 * i;
  return key * 0x9E3779B97F4A7C15 >> 48;
}

}  // namespace lzcheck::reference
