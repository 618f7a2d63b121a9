#include "reference/lz4/frame.hpp"

#include <optional>

#include "reference/bytewise/copy.hpp"
#include "reference/lz4/block.hpp"
#include "reference/lz4/format.hpp"
#include "reference/lz4/xxh32.hpp"

// The LZ4 frame format: docs/formats/lz4.md.
namespace lzcheck::reference::lz4 {
namespace {

struct Descriptor {
  std::uint64_t flg = 0;
  std::uint64_t maximum = 0;
  std::optional<Element> content_size = {};

  bool has(unsigned flag) const { return (flg & flag) != 0; }
};

class FrameReader {
 public:
  FrameReader(Source& input, Sink& output, const Settings& settings, Observer& observer)
      : input_(input),
        output_(output),
        dictionary_(within_reach(settings.dictionary)),
        room_(settings.max_output),
        observer_(observer) {}

  std::uint64_t read() {
    if (!starts_like_a_frame(input_.peek(4)))
      fail_at(0, ErrorKind::bad_magic, "not an LZ4 frame: it has none of the magic numbers");
    do {
      const std::uint64_t magic = field(Field::magic, 4).value;
      if (magic == frame_magic) {
        read_frame();
      } else if (magic == legacy_magic) {
        read_legacy_frame();
      } else {
        read_skippable_frame();
      }
    } while (!input_.at_end() && starts_like_a_frame(input_.peek(4)));
    return input_.offset();
  }

 private:
  void read_frame() {
    const Descriptor descriptor = read_descriptor();
    Bytes history = to_bytes(dictionary_);
    Xxh32 content;
    std::uint64_t size = 0;
    for (Element word = field(Field::block_size, 4); word.value != 0;
         word = field(Field::block_size, 4)) {
      const Bytes data = read_data_block(descriptor, word, history);
      write(data);
      content.add(data);
      size += data.size();
      if (descriptor.has(independence_flag)) continue;
      append(history, data);
      history = to_bytes(within_reach(history));
    }
    if (descriptor.content_size && descriptor.content_size->value != size) {
      fail_at(descriptor.content_size->start, ErrorKind::length_mismatch,
              "the content size is " + std::to_string(descriptor.content_size->value) +
                  ", but the data has length " + std::to_string(size));
    }
    if (descriptor.has(content_checksum_flag))
      check(Field::content_checksum, content.digest(), "the content");
  }

  Descriptor read_descriptor() {
    Bytes covered;  // What the header checksum covers.
    const auto part = [&](Field name, std::size_t width) {
      append(covered, input_.peek(width));
      return field(name, width);
    };
    const Element flg = part(Field::flg, 1);
    if ((flg.value & version_bits) != version_1)
      fail_at(flg.start, ErrorKind::unsupported_version, "the frame's version is not 1");
    Descriptor descriptor = {.flg = flg.value};
    if (descriptor.has(reserved_flag))
      fail_at(flg.start, ErrorKind::reserved_bits, "the reserved bit of FLG is set");
    const Element bd = part(Field::bd, 1);
    if ((bd.value & reserved_bd_bits) != 0)
      fail_at(bd.start, ErrorKind::reserved_bits, "a reserved bit of BD is set");
    const std::uint64_t code = bd.value / 16;
    if (code < 4)
      fail_at(bd.start, ErrorKind::bad_parameter, "the code of the block maximum is below 4");
    descriptor.maximum = block_maximum(code);
    if (descriptor.has(content_size_flag)) descriptor.content_size = part(Field::content_size, 8);
    if (descriptor.has(dictionary_flag)) part(Field::dictionary_id, 4);
    const Element checksum = field(Field::header_checksum, 1, xxh32(covered) / 256 % 256);
    if (checksum.value != checksum.computed)
      fail_at(checksum.start, ErrorKind::header_checksum, "the header checksum is wrong");
    return descriptor;
  }

  Bytes read_data_block(const Descriptor& descriptor, const Element& word, ByteView history) {
    const Bytes block = take_block(word, word.value % stored_flag, descriptor.maximum);
    Bytes data = block;
    if (word.value >= stored_flag) {
      observer_.element({Field::stored_data, word.end, input_.offset()});
      check_limit(data.size(), room_, word.end);
    } else {
      ByteInput sequences(block, word.end);
      data = read_block(sequences, history, descriptor.maximum, room_, observer_);
    }
    if (descriptor.has(block_checksum_flag)) check(Field::block_checksum, xxh32(block), "a block");
    return data;
  }

  /// It ends with the input, or where a magic number stands in place of a block's size.
  void read_legacy_frame() {
    const auto magic_follows = [&] {
      const Bytes next = input_.peek(4);
      return next.size() == 4 && starts_like_a_frame(next);
    };
    while (!input_.at_end() && !magic_follows()) {
      const Element word = field(Field::legacy_block_size, 4);
      ByteInput sequences(take_block(word, word.value, legacy_block_size), word.end);
      write(read_block(sequences, {}, legacy_block_data, room_, observer_));
    }
  }

  void read_skippable_frame() {
    const Element size = field(Field::skippable_size, 4);
    input_.skip(size.value);
    observer_.element({Field::skippable_data, size.end, input_.offset()});
  }

  Bytes take_block(const Element& word, std::uint64_t size, std::uint64_t maximum) {
    if (size > maximum) {
      fail_at(word.start, ErrorKind::invalid_length,
              "a block has size " + std::to_string(size) + ", but its frame's maximum is " +
                  std::to_string(maximum));
    }
    return input_.take(size);
  }

  void check(Field name, std::uint32_t computed, const std::string& what) {
    const Element checksum = field(name, 4, computed);
    if (checksum.value != checksum.computed)
      fail_at(checksum.start, ErrorKind::checksum_mismatch,
              "the checksum of " + what + " is wrong");
  }

  Element field(Field name, std::size_t width, std::uint32_t computed = 0) {
    const std::uint64_t start = input_.offset();
    const std::uint64_t value = input_.number(width);
    const Element element = {name, start, input_.offset(), value, computed};
    observer_.element(element);
    return element;
  }

  void write(ByteView data) {
    room_ -= data.size();
    output_.write(data);
  }

  ByteInput input_;
  Sink& output_;
  ByteView dictionary_;
  std::uint64_t room_;
  Observer& observer_;
};

}  // namespace

bool starts_like_a_frame(ByteView bytes) {
  const ByteView start = bytes.first(std::min<std::size_t>(bytes.size(), 4));
  const auto starts_like = [start](std::uint32_t magic) {
    return little_endian_value(start) == magic % (std::uint64_t{1} << (8 * start.size()));
  };
  for (std::uint32_t variant = 0; variant < 16; ++variant) {
    if (starts_like(skippable_magic + variant)) return true;
  }
  return starts_like(frame_magic) || starts_like(legacy_magic);
}

std::uint64_t decode_frames(Source& input, Sink& output, const Settings& settings,
                            Observer& observer) {
  return FrameReader(input, output, settings, observer).read();
}

}  // namespace lzcheck::reference::lz4
