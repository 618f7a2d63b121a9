// What the encoder does in a call: write, flush, change the level or finish.

#include "conformance/formats/deflate/faults/testing/adapter/encoder.hpp"
#include "conformance/formats/deflate/faults/testing/adapter/streaming_fault.hpp"

namespace lzcheck::conformance::planted {

adapter::Step Encoder::compress(ByteView input, ByteBuffer room, Flush flush) {
  room_ = room;
  room_size_ = room.size();
  const bool is_write = flush == Flush::none;
  if (has(write_without_room_drops_input) && is_write && room.empty() && coder_.pending() > 0)
    return {.consumed = input.size()};
  if (stage_ == Stage::header) write_header(input, flush);
  if (has(empty_write_restarts_checksum) && is_write && input.empty() && has_data_)
    wrapper_.restart_checksum();
  tokenizer_.add(input);
  wrapper_.add(input);
  has_data_ = has_data_ || !input.empty();
  if (is_write || !input.empty()) last_order_ = Order::write;

  bool is_done = false;
  if (is_write) {
    gather_last_block(false, false);
  } else {
    ++calls_of_this_order_;
    is_done = flush == Flush::finish ? finish_stream(!input.empty()) : flush_stream(flush);
  }
  if (is_done) {
    calls_of_this_order_ = 0;
    stage_ = flush == Flush::finish ? Stage::ended : Stage::data;
    last_order_ = flush == Flush::full ? Order::full_flush : Order::sync_flush;
  }
  deliver();
  return {input.size(), room.size() - room_.size(), is_done};
}

void Encoder::write_header(ByteView input, Flush flush) {
  stage_ = Stage::data;
  Bytes header = wrapper_.header(settings_.level);
  if (input.empty()) {
    if (has(first_flush_precedes_header) && (flush == Flush::sync || flush == Flush::full))
      coder_.write_flush_marker();
    if (has(empty_first_write_repeats_header) && flush == Flush::none) coder_.write_bytes(header);
    if (has(empty_stream_lacks_dictid) && flush == Flush::finish && wrapper_.has_dictid())
      header.resize(2);
  }
  if (has(dictid_restarts_after_full_room) && wrapper_.has_dictid() && room_size_ > 2 &&
      room_size_ < header.size()) {
    coder_.write_bytes(ByteView(header).first(room_size_));
    header.erase(header.begin(), header.begin() + 2);
  }
  coder_.write_bytes(header);
}

/// Returns whether the flush is complete.
bool Encoder::flush_stream(Flush flush) {
  const bool follows_flush = last_order_ == Order::sync_flush || last_order_ == Order::full_flush;
  if (stage_ == Stage::data) {
    if (has(full_flush_after_sync_keeps_history) && flush == Flush::full &&
        last_order_ == Order::sync_flush) {
      return true;
    }
    const std::size_t size = tokenizer_.buffer().size();
    if (has(flush_skipped_at_window_slide) && size > settings_.window() &&
        size % settings_.window() == 0) {
      return true;
    }
    if (!gather_last_block(true, false) || !deliver()) return false;
    if (has(flush_skipped_after_full_token_buffer) && settings_.level > 0 && block_is_full())
      return true;
    if (has(repeated_flush_repeats_stored_block) && settings_.level == 0 && follows_flush)
      restore_ended_block();
    end_block();
    if (has(marker_lost_when_block_fills_room) && !room_.empty() &&
        coder_.pending() == room_.size())
      return true;
    coder_.write_flush_marker();
    stage_ = Stage::flush_marker;
  }
  if (!deliver()) return false;
  if (flush == Flush::full) {
    if (!(has(full_flush_in_tight_room_keeps_history) && calls_of_this_order_ > 1))
      tokenizer_.forget_history();
    if (has(full_flush_restarts_isize)) wrapper_.restart_size();
  }
  return true;
}

/// Returns whether the stream has ended.
bool Encoder::finish_stream(bool has_input) {
  if (stage_ == Stage::data) {
    if (!gather_last_block(true, true)) return false;
    const bool follows_flush = last_order_ == Order::sync_flush || last_order_ == Order::full_flush;
    const bool skips_block = (has(finish_without_room_skips_last_block) &&
                              calls_of_this_order_ == 1 && room_size_ == 0) ||
                             (has(huffman_finish_after_flush_lacks_final_block) && follows_flush &&
                              settings_.strategy == Strategy::huffman);
    if (!skips_block && !deliver()) return false;
    const bool has_bytes = block_start_ < tokenizer_.position();
    if (!skips_block) write_block(true);
    coder_.pad_to_byte();
    stage_ = Stage::last_block;
    if (has(late_finish_loses_last_stored_byte) && settings_.level == 0 && !has_input &&
        calls_of_this_order_ == 1 && has_bytes && coder_.pending() == room_.size() + 1) {
      return true;
    }
    if (has(trailer_lost_when_last_block_fills_room) && coder_.pending() == room_.size())
      return true;
  }
  return deliver() && (framing_ == Framing::deflate || finish_trailer());
}

bool Encoder::finish_trailer() {
  if (stage_ == Stage::last_block) {
    if (room_.empty()) return false;
    Bytes trailer = wrapper_.trailer();
    if (has(isize_lost_when_crc_fills_room) && room_.size() == 4) trailer.resize(4);
    coder_.write_bytes(trailer);
    stage_ = Stage::trailer;
  }
  if (!deliver()) return false;
  if (has(trailer_repeated_when_it_fills_room) && room_.empty() && room_size_ > 8 &&
      !std::exchange(trailer_is_repeated_, true)) {
    stage_ = Stage::last_block;
    return false;
  }
  return true;
}

adapter::Step Encoder::set_level(ByteBuffer room, int level) {
  room_ = room;
  room_size_ = room.size();
  if (stage_ == Stage::header) {
    coder_.write_bytes(wrapper_.header(level));
    stage_ = Stage::data;
  }
  const bool is_done = level == settings_.level || change_level(level);
  deliver();
  return {0, room.size() - room_.size(), is_done};
}

/// Ends the open block, and returns whether the level has changed.
bool Encoder::change_level(int level) {
  if (!gather_last_block(true, false) || !deliver()) return false;
  if (has(repeated_level_change_repeats_block) && last_order_ == Order::level_change)
    restore_ended_block();
  if (has(change_from_lazy_loses_deferred_literal) && settings_.is_lazy() && level >= 1 &&
      level <= 3 && !tokens_.empty() && tokens_.back().is_literal()) {
    tokens_.pop_back();
  }
  end_block();
  if (has(change_to_level_0_drops_pending_output) && level == 0 && !deliver())
    coder_.drop_pending();
  if (settings_.level == 0) {
    if (has(stored_data_bypasses_window)) tokenizer_.erase_from(level_start_);
    if (has(change_from_level_0_forgets_window)) settings_.window_bits = 15;
  }
  if (has(level_change_rehashes_across_full_flush) && (level == 9 || settings_.level == 9))
    tokenizer_.recall_history();
  settings_.level = level;
  tokens_.clear();
  block_start_ = level_start_ = tokenizer_.position();
  last_order_ = Order::level_change;
  return true;
}

}  // namespace lzcheck::conformance::planted
