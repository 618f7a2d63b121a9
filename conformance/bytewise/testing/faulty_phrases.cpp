#include "conformance/bytewise/testing/faulty_phrases.hpp"

#include <algorithm>
#include <cstring>

#include "support/io/little_endian.hpp"

namespace lzcheck::conformance::bytewise {

const std::string_view window_faults =
    "offset_0_yields_zeros offset_0_leaves_old_bytes offset_one_before_start_accepted "
    "offset_unchecked_with_room_to_spare offset_unchecked_near_the_end "
    "offset_unchecked_after_4_kib offset_to_the_first_byte_refused "
    "offset_checked_against_position_of_16_bits offset_of_16_bits_is_signed offset_65535_refused "
    "overlap_copied_as_a_block word_copy_at_offset_7 vector_copy_at_offset_15 "
    "wide_copy_at_offset_31 period_3_restarts_after_32_bytes match_near_the_end_needs_spare_room "
    "literals_of_17_copied_as_16 literal_count_of_16_bits";

const std::string_view parse_faults =
    "matches_the_zeros_before_the_data reaches_back_65536 positions_wrap_at_65536 "
    "candidate_checked_on_3_bytes leaves_out_a_lone_last_literal";

void list_faults(std::vector<planting::Fault>& faults, planting::Fault kind,
                 std::string_view names) {
  for (std::size_t start = 0; start < names.size(); start += kind.name.size() + 1) {
    kind.name = names.substr(start, names.find(' ', start) - start);
    faults.push_back(kind);
  }
}

ByteView take(ByteView& input, std::uint64_t count) {
  refuse_if(count > input.size(), "the input ends too soon");
  return std::exchange(input, input.subspan(count)).first(count);
}

std::uint64_t take_number(ByteView& input, std::size_t size) {
  return from_little_endian(take(input, size));
}

void Window::literals(ByteView bytes) {
  if (has("literal_count_of_16_bits")) bytes = bytes.first(bytes.size() % 65536);
  if (has("literals_past_the_buffer_dropped")) bytes = bytes.first(std::min(bytes.size(), room()));
  if (bytes.size() > room()) throw NoRoom();
  const bool is_short = bytes.size() == 17 && has("literals_of_17_copied_as_16");
  std::ranges::copy(bytes.first(is_short ? 16 : bytes.size()), buffer_.subspan(size_).begin());
  size_ += bytes.size();
}

bool Window::check_offset(std::size_t length, std::uint64_t offset) {
  std::uint64_t reach = size_ + history_.size();
  if (has("offset_checked_against_position_of_16_bits")) reach %= 65536;
  refuse_if(offset == reach && has("offset_to_the_first_byte_refused"), "offset too far");
  refuse_if(offset / 32768 == 1 && has("offset_of_16_bits_is_signed"), "negative offset");
  refuse_if(offset == 65535 && has("offset_65535_refused"), "offset too far");
  if (offset != 0 && offset <= reach) return true;
  const bool yields_zeros = offset == 0
                                ? has("offset_0_yields_zeros")
                                : offset == reach + 1 && has("offset_one_before_start_accepted");
  const bool leaves_old_bytes =
      offset == 0 ? has("offset_0_leaves_old_bytes")
                  : (room() >= length + 64 && has("offset_unchecked_with_room_to_spare")) ||
                        (room() < length + 16 && has("offset_unchecked_near_the_end")) ||
                        (size_ >= 4096 && has("offset_unchecked_after_4_kib"));
  refuse_if(!yields_zeros && !leaves_old_bytes, "bad offset");
  if (yields_zeros) std::ranges::fill(buffer_.subspan(size_, length), 0);
  return false;
}

void Window::match(std::uint64_t length, std::uint64_t offset) {
  if (length > room()) throw NoRoom();
  if (length + 8 > room() && has("match_near_the_end_needs_spare_room")) throw NoRoom();
  const bool is_legal = check_offset(length, offset);
  const std::size_t start = std::exchange(size_, size_ + length);
  if (!is_legal) return;
  std::size_t width = has("overlap_copied_as_a_block") ? length : 1;
  if (offset == 7 && has("word_copy_at_offset_7")) width = 8;
  if (offset == 15 && has("vector_copy_at_offset_15")) width = 16;
  if (offset == 31 && has("wide_copy_at_offset_31")) width = 32;
  const bool restarts = offset == 3 && has("period_3_restarts_after_32_bytes");
  const bool stays_in_history = offset > start && has("match_from_history_stops_at_its_end");
  for (std::size_t at = start; at < size_;) {
    const std::size_t back = restarts && at - start >= 32 ? 32 : offset;
    if (back > at) {
      buffer_[at] = history_[history_.size() - (back - at)];
      ++at;
    } else if (stays_in_history) {
      buffer_[at++] = 0;
    } else if (width == 1) {
      buffer_[at] = buffer_[at - back];
      ++at;
    } else {
      std::memmove(&buffer_[at], &buffer_[at - back], std::min(width, size_ - at));
      at += width;
    }
  }
}

Phrases faulty_parse(ByteView data, std::size_t start, std::size_t no_start,
                     std::size_t last_literals) {
  constexpr std::size_t none = SIZE_MAX;
  std::vector<std::size_t> latest(1 << 12, none);
  const std::size_t checked = has("candidate_checked_on_3_bytes") ? 3 : 4;
  const auto word_at = [&](std::size_t at) {
    return from_little_endian(data.subspan(at, checked));
  };
  const std::size_t farthest = has("reaches_back_65536") ? 65536 : 65535;
  const bool wraps = has("positions_wrap_at_65536");
  Phrases phrases;
  std::size_t anchor = start;
  const auto emit = [&](std::size_t at, std::size_t length, std::size_t offset) {
    phrases.push_back({to_bytes(data.subspan(anchor, at - anchor)),
                       static_cast<std::uint32_t>(length),
                       static_cast<std::uint32_t>(offset % 65536)});
    anchor = at + length;
  };
  for (std::size_t at = 0; at + std::max<std::size_t>(no_start + 1, 4) <= data.size(); ++at) {
    const std::size_t from = std::exchange(latest[word_at(at) * 2654435761U >> 20 & 0xFFF], at);
    if (at < anchor) continue;
    if (at == 0 && word_at(0) == 0 && has("matches_the_zeros_before_the_data")) emit(0, 4, 4);
    if (from == none || word_at(from) != word_at(at)) continue;
    if (at - from > farthest && !wraps) continue;
    std::size_t length = 4;
    while (at + length + last_literals < data.size() && data[from + length] == data[at + length])
      ++length;
    emit(at, length, at - from);
  }
  if (anchor + last_literals + 1 == data.size() && has("leaves_out_a_lone_last_literal")) ++anchor;
  emit(data.size(), 0, 0);
  return phrases;
}

}  // namespace lzcheck::conformance::bytewise
