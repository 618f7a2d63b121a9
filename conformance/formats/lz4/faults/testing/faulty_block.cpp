#include "conformance/formats/lz4/faults/testing/faulty_lz4.hpp"
#include "support/io/little_endian.hpp"

namespace lzcheck::conformance::lz4 {

using namespace bytewise;

const std::string_view block_decoder_faults =
    "literals_past_the_buffer_dropped empty_block_refused literal_length_takes_one_byte "
    "match_length_takes_one_byte "
    "zero_after_255_not_consumed length_byte_is_signed match_length_of_16_bits "
    "shortcut_taken_for_match_of_19 cut_in_literals_accepted cut_in_offset_accepted "
    "cut_in_length_accepted sequence_without_literals_ends_the_block "
    "last_match_12_from_the_end_refused match_from_history_stops_at_its_end";

const std::string_view block_encoder_faults =
    "ends_with_4_literals last_match_starts_11_from_the_end no_length_byte_for_15 "
    "no_zero_after_255 nothing_for_no_data bound_lacks_the_length_bytes "
    "offsets_into_the_dictionary_are_one_short";

namespace {

std::uint64_t read_length(ByteView& block, std::uint64_t nibble, bool takes_one_byte) {
  std::uint64_t length = nibble;
  for (std::uint64_t byte = 255; nibble == 15 && byte == 255;) {
    if (length > 15 && takes_one_byte) break;
    if (length > 15 && !block.empty() && block[0] == 0 && has("zero_after_255_not_consumed")) break;
    if (block.empty() && has("cut_in_length_accepted")) return 0;
    byte = take_number(block, 1);
    refuse_if(byte >= 128 && byte < 255 && has("length_byte_is_signed"), "negative length");
    length += byte;
  }
  return length;
}

void write_length(Bytes& block, std::uint64_t length) {
  if (length < 15 || (length == 15 && has("no_length_byte_for_15"))) return;
  block.insert(block.end(), (length - 15) / 255, 255);
  const auto rest = static_cast<std::uint8_t>((length - 15) % 255);
  if (rest != 0 || length == 15 || !has("no_zero_after_255")) block.push_back(rest);
}

}  // namespace

void faulty_decode_block(ByteView block, Window& window) {
  refuse_if(block.size() == 1 && has("empty_block_refused"), "the block is too short");
  for (;;) {
    const std::uint64_t token = take_number(block, 1);
    std::uint64_t count = read_length(block, token / 16, has("literal_length_takes_one_byte"));
    if (has("cut_in_literals_accepted")) count = std::min(count, block.size());
    window.literals(take(block, count));
    if (block.empty() || (block.size() == 1 && has("cut_in_offset_accepted"))) return;
    if (token == 0 && has("sequence_without_literals_ends_the_block")) return;
    const std::uint64_t offset = take_number(block, 2);
    const bool is_shortcut = count < 15 && offset >= 18 && block.size() > 16 && block[0] == 0 &&
                             has("shortcut_taken_for_match_of_19");
    std::uint64_t length = 4 + read_length(block, token % 16, has("match_length_takes_one_byte"));
    if (is_shortcut) length = std::min<std::uint64_t>(length, 18);
    if (has("match_length_of_16_bits")) length %= 65536;
    refuse_if(window.room() == 12 && has("last_match_12_from_the_end_refused"), "a late match");
    window.match(length, offset);
  }
}

Bytes faulty_encode_block(ByteView data, ByteView history) {
  if (data.empty() && has("nothing_for_no_data")) return {};
  Bytes all = to_bytes(history);
  append(all, data);
  Bytes block;
  std::uint64_t position = 0;
  for (const Phrase& phrase :
       faulty_parse(all, history.size(), has("last_match_starts_11_from_the_end") ? 10 : 11,
                    has("ends_with_4_literals") ? 4 : 5)) {
    const std::uint64_t count = phrase.literals.size();
    const std::uint64_t length = phrase.length == 0 ? 0 : phrase.length - 4;
    block.push_back(static_cast<std::uint8_t>(16 * std::min<std::uint64_t>(count, 15) +
                                              std::min<std::uint64_t>(length, 15)));
    write_length(block, count);
    append(block, phrase.literals);
    if (phrase.length == 0) break;
    const bool is_short =
        phrase.offset > position + count && has("offsets_into_the_dictionary_are_one_short");
    append(block, to_little_endian(phrase.offset - (is_short ? 1 : 0), 2));
    write_length(block, length);
    position += count + phrase.length;
  }
  return block;
}

std::size_t faulty_bound(std::size_t size) {
  return size + (has("bound_lacks_the_length_bytes") ? 0 : size / 255) + 16;
}

}  // namespace lzcheck::conformance::lz4
