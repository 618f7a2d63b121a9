#include "conformance/formats/deflate/faults/testing/adapter/tokenizer.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "conformance/formats/deflate/faults/testing/adapter/streaming_fault.hpp"

namespace lzcheck::conformance::planted {
namespace {

using optimized::encoder::max_length;
using optimized::encoder::min_length;

constexpr unsigned hash_bits = 15;
constexpr std::array<int, 10> chain_length_of_level = {0, 1, 2, 4, 4, 6, 8, 12, 16, 24};

/// The bits of a match's third byte that are hashed and compared.
unsigned third_byte_mask(const Settings& settings) {
  return has(small_hash_trusted_for_third_byte) && settings.memory == 1 ? 0x7F : 0xFF;
}

}  // namespace

void Tokenizer::reset(ByteView history) {
  if (has(match_runs_into_stale_bytes))
    stale_ = to_bytes(ByteView(buffer_).last(std::min(buffer_.size(), 2 * largest_window)));
  buffer_.assign(history.begin(), history.end());
  history_size_ = position_ = history.size();
  hashed_ = oldest_source_ = 0;
  deferred_.reset();
  newest_with_hash_.assign(std::size_t{1} << hash_bits, 0);
}

void Tokenizer::erase_from(std::size_t start) {
  buffer_.resize(position_ = start);
  oldest_source_ = std::min(oldest_source_, start);
}

void Tokenizer::forget_history() {
  const bool is_rle = settings_.strategy == Strategy::rle;
  if (has(rle_run_crosses_full_flush) && is_rle) return;
  if (has(full_flush_at_start_keeps_dictionary) && position_ == history_size_) return;
  const std::size_t kept = has(full_flush_keeps_last_two_positions) && !is_rle ? 2 : 0;
  oldest_source_ = std::max(oldest_source_, position_ - std::min(position_, kept));
}

std::uint32_t Tokenizer::hash_at(std::size_t position) const {
  const std::uint8_t* const bytes = &buffer_[position];
  const std::uint32_t three =
      (bytes[2] & third_byte_mask(settings_)) * 65536U + bytes[1] * 256U + bytes[0];
  return three * 0x9E3779B1 >> (32 - hash_bits);
}

void Tokenizer::hash_up_to(std::size_t position) {
  hashed_ = std::max(hashed_, position - std::min(position, largest_window));
  for (; hashed_ < position; ++hashed_) {
    older_with_hash_[hashed_ % largest_window] =
        std::exchange(newest_with_hash_[hash_at(hashed_)], static_cast<std::uint32_t>(hashed_ + 1));
  }
}

/// The greatest distance allowed to a match that starts at `source`.
std::size_t Tokenizer::reach_to(std::size_t source) const {
  if (has(dictionary_matches_ignore_window) && source < history_size_) return largest_window;
  if (has(level_1_window_at_least_8_kib) && settings_.level == 1)
    return std::max<std::size_t>(settings_.window(), 8192);
  return settings_.window();
}

std::uint32_t Tokenizer::match_length(std::size_t source, std::size_t position) const {
  const std::uint8_t* const older = &buffer_[source];
  const std::uint8_t* const newer = &buffer_[position];
  if (older[0] != newer[0] || older[1] != newer[1] ||
      ((older[2] ^ newer[2]) & third_byte_mask(settings_)) != 0) {
    return 0;
  }
  const std::size_t longest = std::min<std::size_t>(max_length, buffer_.size() - position);
  std::uint32_t length = min_length;
  while (length < longest && older[length] == newer[length]) ++length;
  return length;
}

Match Tokenizer::longest_match(std::size_t position) {
  if (position + min_length > buffer_.size()) return {};
  hash_up_to(position);
  Match best;
  std::size_t link = newest_with_hash_[hash_at(position)];
  int tries = chain_length_of_level.at(static_cast<std::size_t>(settings_.level));
  for (; link > oldest_source_ && tries > 0 && best.length < max_length; --tries) {
    const std::size_t source = link - 1;
    if (position - source > reach_to(source)) break;
    const std::uint32_t length = match_length(source, position);
    if (length > best.length) best = {length, static_cast<std::uint32_t>(position - source)};
    link = older_with_hash_[source % largest_window];
  }
  // As in zlib, the lazy levels pass over matches that cost more than their literals.
  const bool is_too_short = settings_.strategy == Strategy::filtered
                                ? best.length <= 5
                                : best.length == min_length && best.distance > 4096;
  return settings_.is_lazy() && is_too_short ? Match{} : best;
}

Match Tokenizer::run_of_previous_byte() const {
  if (position_ == oldest_source_ && !(has(rle_run_starts_before_the_data) && position_ == 0))
    return {};
  const std::uint8_t previous = position_ == 0 ? 0 : buffer_[position_ - 1];
  const std::size_t longest = std::min<std::size_t>(max_length, waiting());
  std::uint32_t length = 0;
  while (length < longest && buffer_[position_ + length] == previous) ++length;
  return length < min_length ? Match{} : Match{length, 1};
}

Match Tokenizer::choose_match() {
  if (settings_.strategy == Strategy::huffman) return {};
  if (settings_.strategy == Strategy::rle) return run_of_previous_byte();
  const Match here = deferred_ ? *deferred_ : longest_match(position_);
  deferred_.reset();
  if (!settings_.is_lazy() || here.length == 0 || here.length >= 32) return here;
  const Match next = longest_match(position_ + 1);
  if (next.length <= here.length) return here;
  deferred_ = next;
  return {};
}

void Tokenizer::extend_into_stale_bytes(Match& match) {
  while (match.length == waiting() && match.length < max_length && buffer_.size() < stale_.size() &&
         stale_[buffer_.size()] == buffer_[buffer_.size() - match.distance]) {
    buffer_.push_back(stale_[buffer_.size()]);
    ++match.length;
  }
}

PackedToken Tokenizer::next_token(bool ends_stream) {
  Match match = choose_match();
  if (match.length == 0) return PackedToken::literal(buffer_[position_++]);
  if (has(match_runs_into_stale_bytes) && ends_stream) extend_into_stale_bytes(match);
  if (has(level_1_distance_of_15_bits) && settings_.level == 1 && match.distance == largest_window)
    match.distance = 1;
  position_ += match.length;
  return PackedToken::match(match.length, match.distance);
}

}  // namespace lzcheck::conformance::planted
