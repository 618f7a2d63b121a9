#include "conformance/formats/deflate/faults/testing/adapter/decoder.hpp"

#include "conformance/formats/deflate/faults/testing/adapter/settings.hpp"
#include "conformance/formats/deflate/faults/testing/adapter/streaming_fault.hpp"

namespace lzcheck::conformance::planted {
namespace {

constexpr std::string_view wrong_checksum = "incorrect data check";  // zlib's words.

bool delays_output() {
  return has(output_waits_for_sync_marker) || has(last_block_waits_for_trailer) ||
         has(output_past_ring_end_waits_for_input) || has(output_waits_for_eight_bytes);
}

std::size_t whole_rings(std::size_t size) { return size / largest_window * largest_window; }

}  // namespace

void Decoder::reset(ByteView dictionary, HeaderRooms* rooms) {
  if (!std::exchange(is_used_, true)) first_dictionary_ = to_bytes(dictionary);
  const bool was_in_data = !stream_.has_failed && inflater_.place().part == Part::block_data;
  const Bytes history = has(decoder_reset_keeps_history) ? inflater_.history() : Bytes();
  const int kept_bits =
      has(decoder_reset_keeps_bits) && was_in_data ? std::min(inflater_.unused_bits(), 8) : 0;
  const int kept_value = kept_bits > 0 && !inflater_.input_so_far().empty()
                             ? inflater_.input_so_far().back() >> (8 - kept_bits)
                             : 0;
  rest_of_match_.clear();
  if (has(decoder_reset_keeps_pending_match) && was_in_data && inflater_.delivered_of_match() > 0) {
    rest_of_match_.resize(258);
    rest_of_match_.resize(inflater_.run({}, rest_of_match_).produced);
  }
  if (!inflater_.input_so_far().empty()) last_cinfo_ = inflater_.input_so_far().front() / 16;
  last_name_ = stream_.header.name();

  stream_ = {.rooms = rooms};
  start_member(rooms);
  inflater_.set_dictionary(history);
  inflater_.set_dictionary(has(decoder_reset_ignores_new_dictionary) ? first_dictionary_
                                                                     : dictionary);
  if (kept_bits > 0) inflater_.prime(kept_bits, kept_value);
}

void Decoder::start_member(HeaderRooms* rooms) {
  inflater_.reset();
  stream_.header = HeaderReader(rooms);
  stream_.inflater_has_ended = false;
  stream_.delivered = stream_.released = stream_.output_before_new_input = 0;
}

bool Decoder::next_member() {
  if (stream_.file_has_ended) return false;
  stream_.is_later_member = true;
  start_member(has(later_member_overwrites_header) ? stream_.rooms : nullptr);
  return true;
}

adapter::Step Decoder::decompress(ByteView input, ByteBuffer room, bool is_last_input) {
  if (stream_.delayed_error && !input.empty() && !room.empty())
    return {.error = stream_.delayed_error};
  if (has(empty_input_between_members_ends_file) && stream_.is_later_member && input.empty() &&
      inflater_.input_so_far().empty()) {
    stream_.file_has_ended = true;
    return {.finished = true};
  }
  if (ignores_call(input, room)) return {};
  if (!rest_of_match_.empty()) {
    const std::size_t count = std::min(rest_of_match_.size(), room.size());
    std::copy_n(rest_of_match_.begin(), count, room.begin());
    rest_of_match_.erase(rest_of_match_.begin(),
                         rest_of_match_.begin() + static_cast<std::ptrdiff_t>(count));
    return {.produced = count};
  }

  adapter::Step step =
      delays_output() ? inflate_with_delay(input, room) : inflate_directly(input, room);
  stream_.idle_calls = step.consumed + step.produced == 0 ? stream_.idle_calls + 1 : 0;
  if (has(two_idle_calls_are_fatal) && stream_.idle_calls == 2)
    stream_.delayed_error = "no progress";
  const bool is_cut = is_last_input && step.consumed == input.size() &&
                      step.produced < room.size() && !step.finished && !step.error;
  if (is_cut && calls_this_cut_corrupt()) step.error = "corrupt data";
  if (has(decoder_reset_keeps_checksum_error) && had_wrong_checksum_ && step.finished)
    step.error = wrong_checksum;
  had_wrong_checksum_ = had_wrong_checksum_ || step.error == wrong_checksum;
  stream_.has_failed = step.error.has_value();
  return step;
}

/// Whether the call returns at once, having done nothing.
bool Decoder::ignores_call(ByteView input, ByteBuffer room) {
  const Part part = inflater_.place().part;
  if (has(no_room_taken_for_end_of_data) && room.empty() && part == Part::block_data)
    stream_.delayed_error = wrong_checksum;
  if (has(empty_input_in_trailer_ends_file) && input.empty() && part == Part::trailer)
    stream_.file_has_ended = true;
  return stream_.file_has_ended ||
         (has(pending_match_needs_input) && input.empty() && inflater_.delivered_of_match() > 0);
}

/// Runs the inflater, and reads the header beside it.
adapter::Step Decoder::inflate(ByteView input, ByteBuffer room) {
  if (stream_.inflater_has_ended) return {.finished = true};
  adapter::Step step = inflater_.run(input, room);
  stream_.inflater_has_ended = step.finished;
  const std::size_t header_bytes = inflater_.header_bytes_of_last_call();
  if (header_bytes > 0 && !step.error)
    step.error = read_header(input.first(header_bytes), header_bytes == input.size());
  return step;
}

/// Returns an error, or nothing.
std::optional<std::string> Decoder::read_header(ByteView piece, bool ends_input) {
  const bool is_whole = inflater_.place().part != Part::wrapper_header;
  if (framing_ == Framing::zlib) {
    const ByteView header = inflater_.input_so_far();
    if (has(dictionary_request_lost_at_chunk_end) && is_whole && ends_input && header.size() == 6)
      stream_.delayed_error = "a dictionary is needed";
    if (has(decoder_reset_keeps_window_size) && last_cinfo_ && header.front() / 16 > *last_cinfo_)
      return "the window is too large";
    return std::nullopt;
  }
  stream_.header.read(piece);
  if (has(decoder_reset_keeps_name) && is_whole && last_name_)
    stream_.header.offer_name(*last_name_);
  if (has(header_crc_covers_kept_bytes) && stream_.header.has_crc_over_cut_field())
    return "the header CRC is wrong";
  return std::nullopt;
}

adapter::Step Decoder::inflate_directly(ByteView input, ByteBuffer room) {
  adapter::Step step = inflate(input, room);
  const bool fills_room = !room.empty() && step.produced == room.size();
  const bool last_call_filled_room = std::exchange(stream_.last_call_filled_room, fills_room);
  if (step.error) return step;
  if (has(longest_match_loses_byte_after_full_room) && fills_room && room.size() > 1 &&
      inflater_.delivered_of_match() == 257) {
    std::uint8_t lost = 0;
    inflate({}, {&lost, 1});
  }
  if (has(stored_byte_lost_when_both_run_out) && fills_room && room.size() > 1 &&
      input.size() > 1 && step.consumed == input.size() && inflater_.is_inside_stored_data()) {
    --step.produced;
  }
  if (has(read_ahead_kept_after_full_room) && step.finished) {
    // This decoder returns as soon as its room is full, and sees the end only in the next call.
    step.finished = !fills_room;
    if (last_call_filled_room && step.produced == 0 && step.consumed < input.size())
      ++step.consumed;
  }
  return step;
}

/// Decodes into a buffer of its own, and delivers only what `releasable_output` allows.
adapter::Step Decoder::inflate_with_delay(ByteView input, ByteBuffer room) {
  if (!input.empty()) stream_.output_before_new_input = inflater_.output_size();
  scratch_.resize(largest_window);
  adapter::Step total;
  for (bool is_stalled = false;;) {
    stream_.released = std::max(stream_.released, releasable_output());
    const std::size_t undelivered = inflater_.output_size() - stream_.delivered;
    const std::size_t count =
        std::min(stream_.released - stream_.delivered, room.size() - total.produced);
    std::copy_n(ByteView(stream_.held).last(undelivered).begin(), count,
                room.data() + total.produced);
    stream_.delivered += count;
    total.produced += count;
    if (stream_.delivered < stream_.released) return total;
    total.finished = stream_.inflater_has_ended;
    if (total.finished || is_stalled) return total;

    stream_.held.erase(stream_.held.begin(),
                       stream_.held.end() - static_cast<std::ptrdiff_t>(undelivered - count));
    const adapter::Step step = inflate(input.subspan(total.consumed), scratch_);
    append(stream_.held, ByteView(scratch_).first(step.produced));
    total.consumed += step.consumed;
    total.error = step.error;
    if (total.error) return total;
    is_stalled = step.produced < scratch_.size();
  }
}

std::size_t Decoder::releasable_output() const {
  const std::size_t all = inflater_.output_size();
  const Inflater::Place& place = inflater_.place();
  if (stream_.inflater_has_ended) return all;
  if (has(output_waits_for_sync_marker)) return std::max(place.flushed_output, whole_rings(all));
  if (has(last_block_waits_for_trailer) && place.is_last_block)
    return place.block_output + whole_rings(all - place.block_output);
  if (has(output_past_ring_end_waits_for_input) &&
      whole_rings(all) > stream_.output_before_new_input)
    return whole_rings(all);
  return has(output_waits_for_eight_bytes) && inflater_.input_so_far().size() < 8 ? 0 : all;
}

/// Whether the planted fault takes the end of the input, at this place, for corrupt data.
bool Decoder::calls_this_cut_corrupt() const {
  const Inflater::Place& place = inflater_.place();
  const std::size_t size = inflater_.input_so_far().size();
  const bool in_block_header = place.part == Part::block_header;
  switch (planted_fault) {
    case empty_input_is_corrupt:
      return size == 0;
    case cut_after_sync_marker_is_corrupt:
      return in_block_header && place.follows_flush_marker && place.block_bit == 8 * size;
    case cut_in_dynamic_header_is_corrupt:
      return in_block_header && inflater_.block_type() == 2U;
    case cut_after_len_is_corrupt:
      return in_block_header && inflater_.block_type() == 0U &&
             size == (place.block_bit + 3 + 7) / 8 + 2;
    case cut_in_dictid_is_corrupt:
      return framing_ == Framing::zlib && place.part == Part::wrapper_header && size > 2;
    case cut_in_adler_is_corrupt:
      return framing_ == Framing::zlib && place.part == Part::trailer &&
             size > (place.block_bit + 7) / 8;
    case cut_in_header_crc_is_corrupt:
      return stream_.header.is_inside_header_crc();
    case cut_in_later_magic_is_corrupt:
      return stream_.is_later_member && size == 1;
    default:
      return false;
  }
}

}  // namespace lzcheck::conformance::planted
