// The encoder's settings, its size bound and its blocks. encoder_calls.cpp has the calls.

#include "conformance/formats/deflate/faults/testing/adapter/encoder.hpp"

#include <cstdlib>

#include "conformance/formats/deflate/faults/testing/adapter/streaming_fault.hpp"

namespace lzcheck::conformance::planted {

void Encoder::reset(const Settings& settings, ByteView dictionary) {
  const bool is_reused = stage_ != Stage::unused;
  const bool was_half_way = is_reused && stage_ != Stage::ended;
  settings_before_reset_ = is_reused ? settings_ : settings;
  settings_ = settings;
  if (has(encoder_reset_keeps_window_size))
    settings_.window_bits = std::max(settings.window_bits, settings_before_reset_.window_bits);
  if (!(has(encoder_reset_keeps_dictionary) && dictionary.empty()))
    dictionary_ = to_bytes(dictionary);

  coder_.reset();
  wrapper_.reset(dictionary_);
  if (!(has(unfinished_encoder_reset_keeps_isize) && was_half_way)) wrapper_.restart_size();
  if (!has(encoder_reset_keeps_tokens)) tokens_.clear();
  load_history(has(level_1_reset_keeps_history) && settings.level == 1 &&
               settings_before_reset_.level == 1);
  block_start_ = ended_start_ = level_start_ = tokenizer_.position();
  if (has(dictionary_stored_with_first_block) && settings.level >= 2) block_start_ = 0;
  stage_ = Stage::header;
  last_order_ = Order::write;
  calls_of_this_order_ = 0;
  has_data_ = trailer_is_repeated_ = false;
}

void Encoder::load_history(bool keeps_last_stream) {
  ByteView loaded = dictionary_;
  if (has(tiny_dictionary_coded_as_data) && loaded.size() < 3) {
    tokenizer_.reset({});
    tokenizer_.add(loaded);
    return;
  }
  const std::size_t window =
      has(dictionary_matches_ignore_window) ? largest_window : settings_.window();
  if (has(dictionary_of_window_size_loses_a_byte) && loaded.size() == window)
    loaded = loaded.first(window - 1);
  if (loaded.size() > window)
    loaded =
        has(encoder_loads_start_of_long_dictionary) ? loaded.first(window) : loaded.last(window);
  const ByteView last_stream = keeps_last_stream ? tokenizer_.buffer() : ByteView();
  Bytes history = to_bytes(last_stream.last(std::min(last_stream.size(), window)));
  append(history, loaded);
  tokenizer_.reset(history);
}

/// No block costs more than its data and 5 bytes, and a token stands for at least one byte.
std::size_t Encoder::bound(std::size_t size) const {
  const Settings& assumed =
      has(bound_uses_settings_before_reset) ? settings_before_reset_ : settings_;
  const std::size_t block = assumed.level == 0          ? largest_stored_block
                            : has(bound_ignores_memory) ? 16384
                                                        : assumed.block_tokens();
  std::size_t most = size + 5 * std::max<std::size_t>(1, (size + block - 1) / block) +
                     wrapper_.header(assumed.level).size() + wrapper_.trailer().size();
  if (has(bound_omits_dictid) && wrapper_.has_dictid()) most -= 4;
  if (has(bound_short_for_tiny_stored_input) && assumed.level == 0 && assumed.memory == 9 &&
      size < 8)
    --most;
  if (has(bound_short_for_nine_bit_literals) && assumed.strategy == Strategy::fixed)
    most += size / 16;
  return most;
}

/// Returns whether all output so far has been delivered.
bool Encoder::deliver() {
  room_ = room_.subspan(coder_.deliver(room_));
  return coder_.pending() == 0;
}

bool Encoder::block_is_full() const {
  return settings_.level == 0 ? tokenizer_.position() - block_start_ >= largest_stored_block
                              : tokens_.size() >= settings_.block_tokens();
}

/// Writes full blocks until only the open one is left, which may be full too. Returns false if the
/// room runs out first.
bool Encoder::gather_last_block(bool to_the_end, bool ends_stream) {
  while (tokenizer_.has_token(to_the_end || settings_.level == 0)) {
    if (block_is_full()) {
      if (!deliver()) return false;
      write_block(false);
    } else if (settings_.level == 0) {
      const std::size_t space = block_start_ + largest_stored_block - tokenizer_.position();
      tokenizer_.skip(std::min(tokenizer_.waiting(), space));
    } else {
      tokens_.push_back(tokenizer_.next_token(ends_stream));
    }
  }
  return true;
}

/// The bytes that a stored block in place of the open one would hold.
ByteView Encoder::storable_data(Bytes& scratch) const {
  const ByteView parsed = tokenizer_.buffer().first(tokenizer_.position());
  const ByteView data = parsed.subspan(block_start_);
  const std::size_t window = settings_.window();
  if (!has(stored_block_read_from_slid_window) || settings_.level == 0 ||
      parsed.size() <= 2 * window)
    return data;
  const std::size_t oldest_kept = ((parsed.size() - 1) / window - 1) * window;
  if (block_start_ >= oldest_kept) return data;
  scratch.assign(oldest_kept - block_start_, 0);  // What lies in memory before the buffer.
  append(scratch, parsed.subspan(oldest_kept));
  return scratch;
}

void Encoder::write_block(bool is_final) {
  Bytes scratch;
  const ByteView data = storable_data(scratch);
  if (settings_.level > 0) {
    const bool loses_bfinal = has(no_final_block_after_full_token_buffer) && block_is_full();
    coder_.write_block(tokens_, data, is_final && !loses_bfinal);
  } else {
    if (has(stored_header_overruns_room_of_4) && room_.size() == 4) std::abort();
    coder_.write_stored(data, is_final);
    if (has(full_stored_block_is_final_twice) && is_final && block_is_full())
      coder_.write_stored({}, true);
  }
  tokens_.clear();
  block_start_ = tokenizer_.position();
}

/// Writes the open block, unless it is empty.
void Encoder::end_block() {
  ended_tokens_ = tokens_;
  ended_start_ = block_start_;
  if (settings_.level == 0 ? block_start_ < tokenizer_.position() : !tokens_.empty())
    write_block(false);
}

void Encoder::restore_ended_block() {
  // A block that was stored has no tokens to code again.
  if (settings_.level > 0 && ended_tokens_.empty()) return;
  tokens_ = ended_tokens_;
  block_start_ = std::min(ended_start_, tokenizer_.position());
}

}  // namespace lzcheck::conformance::planted
