#include "optimized/kernels/word.hpp"
#include "optimized/lz4/block.hpp"
#include "optimized/lz4/frame.hpp"
#include "optimized/lz4/frame_format.hpp"
#include "optimized/lz4/xxh32.hpp"

namespace lzcheck::optimized::lz4 {
namespace {

using bytewise::Input;
using bytewise::Output;

constexpr std::size_t longest_header = 19;

void put_word(Output& output, std::uint64_t word) {
  output.make_room(4);
  output.next = put_number<std::uint32_t>(output.next, word);
}

void encode_legacy_frame(Input& input, Output& output) {
  put_word(output, legacy);
  for (ByteView data; !(data = input.take_up_to(legacy_maximum)).empty(); output.deliver(0)) {
    output.make_room(4 + block_bound(data.size()));
    std::uint8_t* const block = output.next + 4;
    output.next = encode_block(data, 0, block);
    put_number<std::uint32_t>(block - 4, static_cast<std::size_t>(output.next - block));
  }
}

class FrameEncoder {
 public:
  explicit FrameEncoder(const Settings& settings)
      : dictionary_(last_window(settings.dictionary)),
        dictionary_id_(settings.parameters.at("dictionary-id")),
        maximum_(maximum_of(settings.parameters.at("block-size"))) {
    for (const auto& [name, flag] : {std::pair("linked", is_independent),
                                     {"block-checksum", has_block_checksums},
                                     {"content-size", has_content_size},
                                     {"content-checksum", has_content_checksum},
                                     {"dictionary-id", has_dictionary_id}}) {
      if (settings.parameters.at(name) != 0) flags_ ^= flag;
    }
  }

  void operator()(Input& input, Output& output) {
    if (!has(has_content_size)) return write_frame(input, output, 0);
    const ByteView data = input.take_all_data("a frame with content-size=1");
    Input whole(data);
    write_frame(whole, output, data.size());
  }

 private:
  bool has(Flag flag) const { return (flags_ & flag) != 0; }

  void write_frame(Input& input, Output& output, std::uint64_t content_size) {
    ByteView data = input.take_up_to(maximum_);
    write_header(output, data.size(), content_size);
    window_.assign(dictionary_.begin(), dictionary_.end());
    Xxh32 content;
    for (; !data.empty(); data = input.take_up_to(maximum_)) {
      if (has(has_content_checksum)) content.add(data);
      write_block(output, data);
      output.deliver(0);
    }
    put_word(output, 0);
    if (has(has_content_checksum)) put_word(output, content.digest());
  }

  void write_header(Output& output, std::size_t first_block, std::uint64_t content_size) const {
    unsigned size_code = 4;
    while (maximum_of(size_code) < first_block) ++size_code;
    output.make_room(longest_header);
    std::uint8_t* const descriptor = put_number<std::uint32_t>(output.next, standard);
    std::uint8_t* end = put_number<std::uint16_t>(descriptor, flags_ | size_code << 12);
    if (has(has_content_size)) end = put_number<std::uint64_t>(end, content_size);
    if (has(has_dictionary_id)) end = put_number<std::uint32_t>(end, dictionary_id_);
    output.next = put_number<std::uint8_t>(end, xxh32({descriptor, end}) >> 8);
  }

  /// Only a block that has a history is copied, behind that.
  void write_block(Output& output, ByteView data) {
    output.make_room(4 + block_bound(data.size()));
    std::uint8_t* const block = output.next + 4;
    const std::size_t history = window_.size();
    if (history > 0) append(window_, data);
    const ByteView window = history > 0 ? ByteView(window_) : data;
    auto size = static_cast<std::size_t>(encode_block(window, history, block) - block);
    const bool is_stored = size >= data.size();
    if (is_stored) std::memcpy(block, data.data(), size = data.size());
    put_number<std::uint32_t>(output.next, size | (is_stored ? stored_bit : 0));
    output.next = block + size;
    if (has(has_block_checksums)) put_word(output, xxh32({block, size}));
    if (has(is_independent)) {
      window_.resize(history);
    } else if (history > 0) {
      window_.erase(window_.begin(), window_.end() - std::ssize(last_window(window_)));
    } else {
      append(window_, last_window(data));
    }
  }

  ByteView dictionary_;
  std::uint32_t dictionary_id_;
  std::size_t maximum_;
  unsigned flags_ = is_version_1 | is_independent;
  Bytes window_;  ///< The next block's history.
};

}  // namespace

bytewise::Coder frame_encoder(const Settings& settings) {
  if (settings.parameters.at("legacy") != 0) return encode_legacy_frame;
  return FrameEncoder(settings);
}

/// A block is compressed in place before it is known to be shorter, and each has at most eight
/// bytes around it.
std::size_t frame_bound(std::size_t size) {
  return longest_header + block_bound(size) + 24 * (size / maximum_of(4) + 1);
}

}  // namespace lzcheck::optimized::lz4
