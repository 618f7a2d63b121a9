#include "reference/bytewise/copy.hpp"
#include "reference/snappy/crc32c.hpp"
#include "reference/snappy/decode.hpp"
#include "reference/snappy/format.hpp"
#include "reference/snappy/raw.hpp"

// Snappy's framing format description, by its sections.
namespace lzcheck::reference::snappy {
namespace {

class ChunkReader {
 public:
  ChunkReader(Source& input, Sink& output, std::uint64_t limit, Observer& observer)
      : input_(input), output_(output), room_(limit), observer_(observer) {}

  /// 1. The first chunk is the identifier, and the stream ends with the file.
  std::uint64_t read() {
    do {
      const Element type = field(Field::chunk_type, 1);
      if (type.start == 0 && type.value != identifier_chunk)
        fail_at(0, ErrorKind::bad_magic, "not a framed Snappy stream: it lacks the identifier");
      const Element length = field(Field::chunk_length, 3);
      if (type.value == identifier_chunk) {
        read_identifier(length);
      } else if (type.value >= first_skippable_chunk) {
        skip_chunk(length);
      } else if (type.value <= uncompressed_chunk) {
        read_data_chunk(type.value == compressed_chunk, length);
      } else {
        fail_at(type.start, ErrorKind::reserved_block_type,
                "a chunk has the reserved type " + std::to_string(type.value));
      }
    } while (!input_.at_end());
    return input_.offset();
  }

 private:
  /// 4.1.
  void read_identifier(const Element& length) {
    if (length.value != identifier.size() || as_text(take_data(length.value)) != identifier)
      fail_at(length.start, ErrorKind::bad_magic, "the stream identifier is not sNaPpY");
    observer_.element({Field::chunk_end, input_.offset(), input_.offset()});
  }

  /// 4.4 and 4.6.
  void skip_chunk(const Element& length) {
    input_.skip(length.value);
    observer_.element({Field::chunk_data, length.end, input_.offset()});
    observer_.element({Field::chunk_end, input_.offset(), input_.offset()});
  }

  /// 4.2 and 4.3.
  void read_data_chunk(bool is_compressed, const Element& length) {
    if (length.value < 4)
      fail_at(length.start, ErrorKind::invalid_length, "a chunk is too short for its checksum");
    const std::uint64_t size = length.value - 4;
    if (!is_compressed && size > max_chunk_data)
      fail_at(length.start, ErrorKind::invalid_length,
              "a chunk has more than 65,536 bytes of data");
    const Element checksum = field(Field::checksum, 4);
    Bytes data;
    if (is_compressed) {
      ByteInput elements(input_.take(size), checksum.end);
      data = read_raw(elements, max_chunk_data, room_, observer_);
    } else {
      data = take_data(size);
      check_limit(size, room_, checksum.end);
    }
    const std::uint32_t computed = masked_crc32c(data);
    observer_.element({Field::chunk_end, input_.offset(), input_.offset(), computed});
    if (checksum.value != computed)
      fail_at(checksum.start, ErrorKind::checksum_mismatch, "the checksum of a chunk is wrong");
    room_ -= data.size();
    output_.write(data);
  }

  Bytes take_data(std::uint64_t size) {
    Bytes data = input_.take(size);
    observer_.element({Field::chunk_data, input_.offset() - size, input_.offset()});
    return data;
  }

  Element field(Field name, std::size_t width) {
    const std::uint64_t start = input_.offset();
    const std::uint64_t value = input_.number(width);
    const Element element = {name, start, input_.offset(), value};
    observer_.element(element);
    return element;
  }

  ByteInput input_;
  Sink& output_;
  std::uint64_t room_;
  Observer& observer_;
};

}  // namespace

std::uint64_t decode_framed(Source& input, Sink& output, const Settings& settings,
                            Observer& observer) {
  return ChunkReader(input, output, settings.max_output, observer).read();
}

}  // namespace lzcheck::reference::snappy
