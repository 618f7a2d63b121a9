#include <fmt/core.h>

#include "conformance/bytewise/lister.hpp"
#include "conformance/formats/snappy/builder/chunks.hpp"
#include "conformance/formats/snappy/listing/listing.hpp"
#include "reference/snappy/decode.hpp"

namespace lzcheck::conformance::snappy {
namespace {

using spec::Element;
using spec::Field;

/// The option for a field that is wider than it has to be.
std::string width_option(std::uint64_t width, unsigned least) {
  return width == least ? "" : fmt::format(" width={}", width);
}

class Lister final : public spec::Observer, bytewise::ListerBase {
 public:
  using ListerBase::ListerBase;

  void element(const Element& element) override {
    const std::uint64_t width = element.end - element.start;
    switch (element.field) {
      case Field::chunk_type:
        type_ = element.value;
        return;
      case Field::chunk_length:
        length_ = element.value;
        if (type_ > spec::uncompressed_chunk && type_ != spec::identifier_chunk)
          write_chunk(element.end, "");
        return;
      case Field::checksum:
        return write_chunk(element.end, fmt::format(" crc={:#010x}", element.value));
      case Field::chunk_data:
        if (type_ == spec::identifier_chunk) return;
        return writer_.data("data", element.start, element.end,
                            type_ == spec::uncompressed_chunk ? placed(width) : "");
      case Field::chunk_end:
        if (type_ == spec::identifier_chunk) writer_.statement(8 * element.end, "identifier");
        return;
      case Field::preamble:
        return writer_.statement(8 * element.end,
                                 "length " + (is_valid_ ? "auto" : std::to_string(element.value)) +
                                     width_option(width, preamble_width(element.value)),
                                 is_valid_ ? std::to_string(element.value) : "");
      case Field::literal_length:
        return;
      case Field::literal:
        return write_literal(element);
      case Field::copy:
        return writer_.statement(
            8 * element.end,
            fmt::format("copy {} {}{}", element.value, element.offset,
                        width_option(width - 1, offset_width(element.value, element.offset))),
            placed(element.value));
    }
  }

 private:
  void write_chunk(std::uint64_t end, std::string_view checksum) {
    const std::string start =
        "chunk " + (type_ == spec::compressed_chunk     ? "compressed"
                    : type_ == spec::uncompressed_chunk ? "uncompressed"
                    : type_ == spec::padding_chunk      ? "padding"
                                                        : fmt::format("{:#04x}", type_));
    const std::string fields = fmt::format("size={}{}", length_, checksum);
    writer_.statement(8 * end, is_valid_ ? start : start + " " + fields, is_valid_ ? fields : "");
  }

  void write_literal(const Element& literal) {
    const std::uint64_t start = literal.end - literal.value;
    const std::uint64_t middle = std::min(start + listed_bytes_per_line, literal.end);
    writer_.data("literal" + width_option(start - literal.start - 1, count_width(literal.value)),
                 start, middle, placed(literal.value));
    writer_.data("data", middle, literal.end);
  }

  std::uint64_t type_ = 0;
  std::uint64_t length_ = 0;
};

}  // namespace

void list_raw(ByteView stream, const Settings& settings, std::ostream& output) {
  bytewise::list<Lister>("snappy", spec::decode_raw, stream, settings, output);
}

void list_framed(ByteView stream, const Settings& settings, std::ostream& output) {
  bytewise::list<Lister>("snappy-framed", spec::decode_framed, stream, settings, output);
}

}  // namespace lzcheck::conformance::snappy
