#include <fmt/core.h>

#include "conformance/bytewise/lister.hpp"
#include "conformance/formats/lz4/listing/listing.hpp"
#include "reference/lz4/block.hpp"
#include "reference/lz4/format.hpp"
#include "reference/lz4/frame.hpp"

namespace lzcheck::conformance::lz4 {
namespace {

namespace spec = reference::lz4;
using spec::Element;
using spec::Field;

std::string meaning_of(std::uint64_t flg, std::uint64_t bd) {
  const std::uint64_t code = bd / 16 % 8;
  std::string words = (flg & spec::independence_flag) != 0 ? "independent" : "linked";
  words +=
      code < 4 ? " blocks" : fmt::format(" blocks of {} KiB", spec::block_maximum(code) / kibibyte);
  if ((flg & spec::block_checksum_flag) != 0) words += ", block checksums";
  if ((flg & spec::content_checksum_flag) != 0) words += ", content checksum";
  return words;
}

class Lister final : public spec::Observer, bytewise::ListerBase {
 public:
  using ListerBase::ListerBase;

  void element(const Element& element) override {
    const std::uint64_t value = element.value;
    switch (element.field) {
      case Field::magic:
        if (value == spec::legacy_magic) write(element.end, "legacy-frame");
        break;
      case Field::flg:
        break;
      case Field::bd:
        write(element.end, fmt::format("frame flg={:#04x} bd={:#04x}", last_value_, value),
              meaning_of(last_value_, value));
        break;
      case Field::content_size:
        write(element.end, "content-size " + (is_valid_ ? "auto" : std::to_string(value)),
              is_valid_ ? std::to_string(value) : "");
        break;
      case Field::dictionary_id:
        write(element.end, fmt::format("dictionary-id {:#010x}", value));
        break;
      case Field::header_checksum:
        write_checksum("header-checksum", element);
        break;
      case Field::block_checksum:
        write_checksum("block-checksum", element);
        break;
      case Field::content_checksum:
        write_checksum("content-checksum", element);
        break;
      case Field::block_size:
      case Field::legacy_block_size:
        if (value == 0 && element.field == Field::block_size) {
          write(element.end, "end-mark");
        } else {
          write_sized(element, value >= spec::stored_flag ? "block stored" : "block compressed",
                      value % spec::stored_flag);
        }
        break;
      case Field::skippable_size:
        write_sized(element, fmt::format("skippable-frame {}", last_value_ % 16), value);
        break;
      case Field::stored_data:
        writer_.data("data", element.start, element.end, placed(element.end - element.start));
        break;
      case Field::skippable_data:
        writer_.data("data", element.start, element.end);
    }
    last_value_ = value;
  }

  void sequence(const spec::Sequence& sequence) override {
    const std::uint64_t count = sequence.literals.size();
    writer_.data("literals", sequence.literals_end - count, sequence.literals_end, placed(count));
    if (sequence.length > 0) {
      write(sequence.end, fmt::format("match {} {}", sequence.length, sequence.offset),
            placed(sequence.length));
    } else {
      write(sequence.end, sequence.match_nibble == 0
                              ? "end"
                              : fmt::format("end nibble={}", sequence.match_nibble));
    }
  }

 private:
  void write(std::uint64_t end, std::string_view text, std::string_view remark = {}) {
    writer_.statement(8 * end, text, remark);
  }

  void write_sized(const Element& word, std::string_view text, std::uint64_t size) {
    if (is_valid_) return write(word.end, text, fmt::format("size={}", size));
    write(word.end, fmt::format("{} size={}", text, size));
  }

  void write_checksum(std::string_view keyword, const Element& checksum) {
    const std::string number =
        fmt::format("{:#0{}x}", checksum.value, 2 + 2 * (checksum.end - checksum.start));
    const bool is_right = checksum.value == checksum.computed;
    write(checksum.end, fmt::format("{} {}", keyword, is_right ? "auto" : number),
          is_right ? number : "");
  }

  std::uint64_t last_value_ = 0;
};

}  // namespace

void list_block(ByteView stream, const Settings& settings, std::ostream& output) {
  bytewise::list<Lister>("lz4-block", spec::decode_block, stream, settings, output);
}

void list_frames(ByteView stream, const Settings& settings, std::ostream& output) {
  bytewise::list<Lister>("lz4", spec::decode_frames, stream, settings, output);
}

}  // namespace lzcheck::conformance::lz4
