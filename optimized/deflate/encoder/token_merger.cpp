// Deflate64's matches, found by a second pass over Deflate's tokens.
//
// The parser has the near matches already, so this pass has only two candidates a token: a match of
// 258 bytes may go on, and the same six bytes may have occurred beyond the parser's reach. The hash
// table of the second lags behind by that reach, so it holds far positions only and needs no
// chains. Its entries have 16 bits and are never cleared, which keeps it in cache.
#include "optimized/deflate/encoder/token_merger.hpp"

#include <algorithm>
#include <bit>

#include "lzcheck/limits.hpp"
#include "optimized/assert.hpp"
#include "optimized/deflate/encoder/window.hpp"
#include "optimized/kernels/word.hpp"

namespace lzcheck::optimized::encoder {
namespace {

constexpr std::size_t far_window = 65536;
constexpr std::size_t longest_merged = min_length + (1U << long_length_bits) - 1;
constexpr std::size_t far_key_size = 6;
constexpr std::size_t far_slots = 65536;

/// The largest block, with the history before it and what the parser has read beyond it.
constexpr std::size_t most_kept = max_block_tokens * max_length + 8 * far_window;

std::uint64_t far_key(const std::uint8_t* bytes) { return word_at(bytes) & 0xFFFF'FFFF'FFFF; }
std::size_t far_slot(std::uint64_t key) { return key * 0x9E3779B97F4A7C15 >> 48; }

/// It may load up to 7 bytes beyond `limit`.
std::size_t agreeing_bytes(const std::uint8_t* here, std::size_t distance, std::size_t limit) {
  for (std::size_t size = 0; size < limit; size += 8) {
    const std::uint64_t differing = word_at(here + size) ^ word_at(here + size - distance);
    if (differing == 0) continue;
    return std::min(limit, size + static_cast<std::size_t>(std::countr_zero(differing)) / 8);
  }
  return limit;
}

int match_price(std::uint32_t length, unsigned distance_code) {
  const unsigned length_bits =
      length >= max_length ? long_length_bits : length_extra_bits(length_symbol(length));
  return static_cast<int>(12 + length_bits + distance_extra_bits(distance_code));
}

/// A token that stands for `count` of the parser's, and is estimated to save so many bits.
struct Replacement {
  Token token;
  std::size_t count = 1;
  int saving = 0;

  /// Takes the match instead, cut to the whole `tokens` that it covers, if that saves more.
  void consider(std::span<const PackedToken> tokens, std::size_t agreeing, std::uint32_t distance) {
    std::uint32_t length = 0;
    std::size_t covered = 0;
    int saved = 0;
    for (const PackedToken old : tokens) {
      if (length + old.length() > agreeing) break;
      length += old.length();
      saved += old.is_literal() ? 6 : match_price(old.length(), old.tail());
      ++covered;
    }
    if (length < min_length) return;
    saved -= match_price(length, distance_symbol(distance));
    if (saved > saving) *this = {Token::match(length, distance), covered, saved};
  }
};

}  // namespace

void TokenMerger::reserve() {
  data_.reserve(most_kept);
  latest_.reserve(far_slots);
  merged_.reserve(max_block_tokens);
}

void TokenMerger::restart(Source& input) {
  input_ = &input;
  rest_ = {};
  filled_ = block_start_ = entered_ = 0;
}

ByteView TokenMerger::next() {
  if (rest_.empty()) rest_ = input_->next();
  const ByteView piece = rest_.first(std::min(rest_.size(), 32 * kibibyte));
  rest_ = rest_.subspan(piece.size());
  // Only long runs make blocks this large. One step to the largest avoids the copies that doubling
  // would leave in memory.
  if (filled_ > mebibyte) data_.reserve(most_kept);
  data_.resize(std::max(data_.size(), filled_ + piece.size() + sizeof(std::uint64_t)));
  std::copy_n(piece.data(), piece.size(), data_.data() + filled_);
  filled_ += piece.size();
  return piece;
}

std::span<const Token> TokenMerger::merge(const ParsedBlock& block) {
  const std::size_t end = block_start_ + block.size;
  LZCHECK_ASSERT(end <= filled_, "the parser has read all of the block through next()");
  merged_.clear();
  std::size_t position = block_start_;
  for (std::span<const PackedToken> rest = block.tokens; !rest.empty();) {
    Replacement best = {rest.front().unpacked()};
    const auto consider = [&](std::uint32_t distance) {
      const std::size_t limit = std::min(end - position, longest_merged);
      best.consider(rest, agreeing_bytes(&data_[position], distance, limit), distance);
    };
    if (best.token.length == max_length) consider(best.token.distance);
    if (position > max_distance && position + far_key_size <= end) {
      if (const std::uint32_t distance = far_distance(position); distance != 0) consider(distance);
    }
    merged_.push_back(best.token);
    position += best.token.length;
    rest = rest.subspan(best.count);
  }
  block_start_ = end;
  forget_old_data();
  return merged_;
}

/// Returns 0 if there is no candidate. An entry that is unset, older than the window or left by
/// an earlier input names some
/// other position, and is then harmless: if that one is far enough to have been entered, its six
/// bytes differ, or it would have replaced the entry.
std::uint32_t TokenMerger::far_distance(std::size_t position) {
  if (latest_.empty()) latest_.resize(far_slots);
  const std::uint8_t* const data = data_.data();
  std::uint16_t* const latest = latest_.data();
  for (std::size_t old = entered_; old < position - max_distance; ++old) {
    latest[far_slot(far_key(data + old))] = static_cast<std::uint16_t>(old);
  }
  entered_ = position - max_distance;
  const std::uint64_t key = far_key(data + position);
  const std::size_t distance = (position - latest[far_slot(key)] - 1) % far_window + 1;
  // Loading from a safe place in any case leaves a single branch, and that one is rarely taken.
  const bool is_far = distance > max_distance && distance <= position;
  const std::uint64_t there = far_key(data + position - (is_far ? distance : 0));
  return (there ^ key) + (is_far ? 0 : 1) == 0 ? static_cast<std::uint32_t>(distance) : 0;
}

void TokenMerger::forget_old_data() {
  if (block_start_ < 4 * far_window) return;
  const std::size_t old = (block_start_ / far_window - 1) * far_window;
  std::copy(data_.data() + old, data_.data() + filled_, data_.data());
  filled_ -= old;
  block_start_ -= old;
  entered_ -= std::min(entered_, old);
}

}  // namespace lzcheck::optimized::encoder
