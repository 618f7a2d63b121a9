#include "conformance/formats/snappy/builder/raw.hpp"
#include "conformance/formats/snappy/faults/testing/faulty_snappy.hpp"

namespace lzcheck::conformance::snappy {

using namespace bytewise;

const std::string_view raw_decoder_faults =
    "length_0_refused length_wraps_at_32_bits length_takes_two_bytes short_output_accepted "
    "output_one_short_accepted long_output_accepted last_copy_cut_to_the_length "
    "literal_count_wraps_at_32_bits literal_count_of_4_bytes_refused "
    "literal_count_of_3_bytes_read_as_2 literal_count_byte_is_signed "
    "short_literal_in_long_form_refused "
    "literal_of_60_takes_a_byte cut_in_literal_accepted cut_in_offset_accepted "
    "near_copy_loses_its_top_bit copy_shorter_than_4_refused copy_of_64_read_as_0 "
    "offset_of_4_bytes_refused offset_of_4_bytes_kept_in_16_bits offset_of_4_bytes_kept_in_31_bits "
    "offset_beyond_64_kib_refused";

const std::string_view raw_encoder_faults =
    "near_copy_for_offset_2048 near_copy_for_length_12 near_copy_for_a_rest_below_4 copy_of_65 "
    "literal_of_61_in_the_tag literal_of_257_in_one_byte length_128_in_one_byte "
    "nothing_for_no_data bound_has_no_room_for_tags";

namespace {

std::uint64_t read_preamble(ByteView& raw) {
  std::uint64_t length = 0;
  for (unsigned shift = 0;; shift += 7) {
    refuse_if(shift > (has("length_takes_two_bytes") ? 7 : 28), "the length is too long");
    const std::uint64_t byte = take_number(raw, 1);
    length |= byte % 128 << shift;
    if (byte < 128) break;
  }
  if (has("length_wraps_at_32_bits")) length &= UINT32_MAX;
  refuse_if(length > UINT32_MAX || (length == 0 && has("length_0_refused")), "a bad length");
  return length;
}

ByteView read_literal(ByteView& raw, std::uint64_t code) {
  std::uint64_t count = code + 1;
  if (code == 59 && has("literal_of_60_takes_a_byte")) count = take_number(raw, 1) + 1;
  if (code >= 60) {
    count = take_number(raw, code - 59) + 1;
    refuse_if(code == 63 && has("literal_count_of_4_bytes_refused"), "a long literal");
    refuse_if(code == 60 && count > 128 && has("literal_count_byte_is_signed"), "negative count");
    refuse_if(count <= 60 && has("short_literal_in_long_form_refused"), "a padded count");
    if (code == 62 && has("literal_count_of_3_bytes_read_as_2")) count = (count - 1) % 65536 + 1;
    if (has("literal_count_wraps_at_32_bits")) count &= UINT32_MAX;
  }
  if (count > raw.size() && count < 65536 && has("cut_in_literal_accepted")) {
    static const Bytes zeros(65536);
    raw = {};
    return ByteView(zeros).first(count);
  }
  return take(raw, count);
}

Phrase read_copy(ByteView& raw, std::uint32_t tag) {
  std::size_t width = tag % 4 == 3 ? 4 : tag % 4;
  refuse_if(width == 4 && has("offset_of_4_bytes_refused"), "unknown tag");
  if (has("cut_in_offset_accepted")) width = std::min(width, raw.size());
  Phrase copy = {{}, tag / 4 + 1, static_cast<std::uint32_t>(take_number(raw, width))};
  if (tag % 4 == 1) {
    copy.length = 4 + tag / 4 % 8;
    copy.offset += tag / 32 % (has("near_copy_loses_its_top_bit") ? 4 : 8) * 256;
  }
  refuse_if(copy.length < 4 && has("copy_shorter_than_4_refused"), "a short copy");
  if (has("copy_of_64_read_as_0")) copy.length %= 64;
  if (has("offset_of_4_bytes_kept_in_16_bits")) copy.offset %= 65536;
  if (has("offset_of_4_bytes_kept_in_31_bits")) copy.offset &= INT32_MAX;
  refuse_if(copy.offset > 65536 && has("offset_beyond_64_kib_refused"), "offset too far");
  return copy;
}

void write_literal(Bytes& raw, ByteView literals) {
  if (literals.empty()) return;
  if (literals.size() == 61 && has("literal_of_61_in_the_tag")) {
    raw.push_back(4 * 60);
  } else if (literals.size() == 257 && has("literal_of_257_in_one_byte")) {
    append(raw, Bytes{4 * 60, 0});
  } else {
    append_literal_tag(raw, literals.size());
  }
  append(raw, literals);
}

void write_copy(Bytes& raw, std::uint32_t length, std::uint32_t offset) {
  const bool is_near_by_mistake =
      (length >= 4 && length <= 11 && offset == 2048 && has("near_copy_for_offset_2048")) ||
      (length == 12 && offset < 2048 && has("near_copy_for_length_12")) ||
      (length < 4 && offset < 2048 && has("near_copy_for_a_rest_below_4"));
  if (!is_near_by_mistake) return append_copy(raw, length, offset);
  raw.push_back(static_cast<std::uint8_t>(offset / 256 * 32 + 4 * (length - 4) + 1));
  raw.push_back(static_cast<std::uint8_t>(offset));
}

}  // namespace

void faulty_decode_raw(ByteView raw, Window& window) {
  const std::uint64_t length = read_preamble(raw);
  while (!raw.empty()) {
    const auto tag = static_cast<std::uint32_t>(take_number(raw, 1));
    if (tag % 4 == 0) {
      window.literals(read_literal(raw, tag / 4));
      continue;
    }
    const Phrase copy = read_copy(raw, tag);
    const std::uint64_t left = length - std::min(length, window.data().size());
    const bool is_cut = copy.length > left && left > 0 && has("last_copy_cut_to_the_length");
    window.match(is_cut ? left : copy.length, copy.offset);
  }
  const std::uint64_t size = window.data().size();
  refuse_if(size > length && !has("long_output_accepted"), "too much data");
  refuse_if(size < length && !has("short_output_accepted") &&
                !(size + 1 == length && has("output_one_short_accepted")),
            "too little data");
}

Bytes faulty_encode_raw(ByteView data, ByteView history) {
  if (data.empty() && has("nothing_for_no_data")) return {};
  Bytes raw = preamble_for(data.size());
  if (data.size() == 128 && has("length_128_in_one_byte")) raw.pop_back();
  Bytes all = to_bytes(history);
  append(all, data);
  for (const Phrase& phrase : faulty_parse(all, history.size(), 0, 0)) {
    write_literal(raw, phrase.literals);
    for (std::uint32_t left = phrase.length; left > 0;) {
      const std::uint32_t length = left == 65 && has("copy_of_65") ? left : std::min(left, 64U);
      write_copy(raw, length, phrase.offset);
      left -= length;
    }
  }
  return raw;
}

std::size_t faulty_bound(std::size_t size) {
  return size + (has("bound_has_no_room_for_tags") ? 5 : 32 + size / 6);
}

}  // namespace lzcheck::conformance::snappy
