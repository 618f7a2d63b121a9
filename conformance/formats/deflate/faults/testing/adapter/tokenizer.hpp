#pragma once

#include <optional>
#include <vector>

#include "conformance/formats/deflate/faults/testing/adapter/settings.hpp"
#include "lzcheck/bytes.hpp"
#include "optimized/deflate/encoder/symbols.hpp"

namespace lzcheck::conformance::planted {

using optimized::encoder::PackedToken;

/// Finds matches by hash chains. It keeps the dictionary and all of the data in one buffer, so a
/// fault that concerns a sliding window works out where such a window would be.
class Tokenizer {
 public:
  explicit Tokenizer(const Settings& settings) : settings_(settings) {}

  /// Starts a stream, whose matches may reach into `history`.
  void reset(ByteView history);
  void add(ByteView input) { append(buffer_, input); }

  /// Whether a token can be made. Unless `to_the_end`, a longest match of lookahead stays behind.
  bool has_token(bool to_the_end) const { return waiting() > (to_the_end ? 0 : 261); }
  PackedToken next_token(bool ends_stream);

  /// Passes over bytes that are stored as they are.
  void skip(std::size_t count) { position_ += count; }
  /// Removes the bytes from `start` on, which have all been passed over.
  void erase_from(std::size_t start);

  /// No later match starts before this position.
  void forget_history();
  void recall_history() { oldest_source_ = 0; }

  ByteView buffer() const { return buffer_; }
  std::size_t position() const { return position_; }
  std::size_t waiting() const { return buffer_.size() - position_; }

 private:
  std::uint32_t hash_at(std::size_t position) const;
  void hash_up_to(std::size_t position);
  std::size_t reach_to(std::size_t source) const;
  std::uint32_t match_length(std::size_t source, std::size_t position) const;
  Match longest_match(std::size_t position);
  Match run_of_previous_byte() const;
  Match choose_match();
  void extend_into_stale_bytes(Match& match);

  const Settings& settings_;
  Bytes buffer_;
  Bytes stale_;  ///< What the stream before the reset left in the buffer.
  std::size_t history_size_ = 0;
  std::size_t position_ = 0;
  std::size_t hashed_ = 0;
  std::size_t oldest_source_ = 0;
  std::optional<Match> deferred_;  ///< The match at `position_`, if lazy matching has found it.
  // Both hold a position plus 1, and 0 for none.
  std::vector<std::uint32_t> newest_with_hash_;
  std::vector<std::uint32_t> older_with_hash_ = std::vector<std::uint32_t>(largest_window);
};

}  // namespace lzcheck::conformance::planted
