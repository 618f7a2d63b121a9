#include "reference/lz4/encode.hpp"

#include "reference/bytewise/greedy_parse.hpp"
#include "reference/bytewise/plain_input.hpp"
#include "reference/lz4/block.hpp"
#include "reference/lz4/format.hpp"
#include "reference/lz4/xxh32.hpp"

namespace lzcheck::reference::lz4 {
namespace {

void append_length_bytes(Bytes& block, std::size_t length) {
  if (length < 15) return;
  for (length -= 15; length >= 255; length -= 255) block.push_back(255);
  append_little_endian(block, length, 1);
}

Bytes block_for(ByteView history, ByteView data) {
  constexpr GreedyRules rules = {.last_literals = 5,
                                 .short_bits = 13,
                                 .spare_bits = 1,
                                 .long_bits = 12,
                                 .misses_per_step = 64};
  const auto nibble = [](std::size_t length) { return std::min<std::size_t>(length, 15); };
  Bytes window = to_bytes(history);
  append(window, data);
  Bytes block;
  for (const auto& [literals, match] : greedy_parse(window, history.size(), rules)) {
    const std::size_t beyond_4 = match.length == 0 ? 0 : match.length - 4;
    append_little_endian(block, 16 * nibble(literals.size()) + nibble(beyond_4), 1);
    append_length_bytes(block, literals.size());
    append(block, literals);
    if (match.length == 0) break;
    append_little_endian(block, match.distance, 2);
    append_length_bytes(block, beyond_4);
  }
  return block;
}

void write_word(Sink& output, std::uint64_t word) {
  Bytes bytes;
  append_little_endian(bytes, word, 4);
  output.write(bytes);
}

void write_legacy_frame(ByteInput& input, Sink& output) {
  write_word(output, legacy_magic);
  while (!input.at_end()) {
    const Bytes block = block_for({}, take_up_to(input, legacy_block_data));
    write_word(output, block.size());
    output.write(block);
  }
}

void write_header(Sink& output, const Parameters& options, std::size_t first_block,
                  std::uint64_t content_size) {
  const auto flag_if = [&](const char* name, unsigned flag) { return options.at(name) ? flag : 0; };
  const unsigned flg = version_1 + independence_flag - flag_if("linked", independence_flag) +
                       flag_if("block-checksum", block_checksum_flag) +
                       flag_if("content-size", content_size_flag) +
                       flag_if("content-checksum", content_checksum_flag) +
                       flag_if("dictionary-id", dictionary_flag);
  unsigned code = 4;
  while (block_maximum(code) < first_block) ++code;
  Bytes descriptor;
  append_little_endian(descriptor, flg, 1);
  append_little_endian(descriptor, 16 * code, 1);
  if (options.at("content-size")) append_little_endian(descriptor, content_size, 8);
  if (options.at("dictionary-id")) append_little_endian(descriptor, options.at("dictionary-id"), 4);
  append_little_endian(descriptor, xxh32(descriptor) / 256 % 256, 1);
  write_word(output, frame_magic);
  output.write(descriptor);
}

void write_frame(Source& source, Sink& output, const Settings& settings,
                 std::uint64_t content_size) {
  const Parameters& options = settings.parameters;
  const std::size_t maximum = block_maximum(options.at("block-size"));
  ByteInput input(source);
  write_header(output, options, input.peek(maximum).size(), content_size);
  Bytes history = to_bytes(within_reach(settings.dictionary));
  Xxh32 content;
  while (!input.at_end()) {
    const Bytes data = take_up_to(input, maximum);
    Bytes block = block_for(history, data);
    const bool is_stored = block.size() >= data.size();
    if (is_stored) block = data;
    write_word(output, block.size() + (is_stored ? stored_flag : 0));
    output.write(block);
    if (options.at("block-checksum")) write_word(output, xxh32(block));
    content.add(data);
    if (!options.at("linked")) continue;
    append(history, data);
    history = to_bytes(within_reach(history));
  }
  write_word(output, 0);
  if (options.at("content-checksum")) write_word(output, content.digest());
}

}  // namespace

void encode_block(Source& input, Sink& output, const Settings& settings) {
  const Bytes data = take_all(input, 1024 * mebibyte, "an LZ4 block");
  output.write(block_for(within_reach(settings.dictionary), data));
}

void encode_frame(Source& input, Sink& output, const Settings& settings) {
  if (settings.parameters.at("legacy")) {
    ByteInput bytes(input);
    write_legacy_frame(bytes, output);
  } else if (settings.parameters.at("content-size")) {
    const Bytes data = take_all(input, 1024 * mebibyte, "a frame with content-size=1");
    MemorySource whole(data);
    write_frame(whole, output, settings, data.size());
  } else {
    write_frame(input, output, settings, 0);
  }
}

}  // namespace lzcheck::reference::lz4
