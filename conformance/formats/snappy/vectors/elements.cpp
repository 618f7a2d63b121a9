// Each spelling of an element and of the length, of which encoders use few.

#include "conformance/formats/snappy/vectors/parts.hpp"

namespace lzcheck::conformance::snappy {
namespace {

void add_literal_forms(Suite& suite, const Holder& holder) {
  for (const unsigned width : numbers(1, 4)) {
    for (const std::uint32_t count : {1U, 2U, 16U, 60U, 61U, 256U, 257U, 65536U, 65537U}) {
      if (count_width(count) >= width || count + 400 > holder.most_data) continue;
      const Script alone = Script{}.literals(noise(count, width)).spelled(width, 0);
      const std::string what = format("A literal of {} has its count in {}", counted(count, "byte"),
                                      counted(width, "byte"));
      suite.add(should_accept, format("literal-form/{}-in-{}-alone", count, width),
                clause::literals, what, alone);
      suite.add(should_accept, format("literal-form/{}-in-{}-amid", count, width), clause::literals,
                what + ", between copies",
                Script{}
                    .fill(120)
                    .match(5, 9)
                    .literals(noise(count, width))
                    .match(7, 3)
                    .spelled(width, 0)
                    .fill(200));
    }
  }
  if (holder.most_data > spec::max_chunk_data) {
    suite.add(must_accept, "literal-form/past-2e24", clause::literals,
              "A literal of 2^24 + 1 bytes needs all four bytes of count",
              Script{}.literals(periodic(16777217, noise(1021))));
  }
  for (const std::uint32_t count : {1U, 3U, 60U, 61U}) {
    Phrases phrases;
    for (const std::uint32_t seed : numbers(1, 40)) phrases.push_back({noise(count, seed)});
    suite.add(
        must_accept, format("literal-form/40-in-a-row-of-{}", count), clause::elements,
        format("40 literals of {} follow each other with no copy between", counted(count, "byte")),
        phrases);
  }
}

void add_copy_forms(Suite& suite) {
  for (const unsigned width : {1U, 2U, 4U}) {
    const std::uint32_t shortest = width == 1 ? 4 : 1;
    const std::uint32_t longest = width == 1 ? 11 : 64;
    const std::string form = format("with a {}-byte offset", width);
    for (const std::uint32_t length : numbers(shortest, longest)) {
      suite.add(must_accept, format("copy-form/{}-byte-offset-length-{}", width, length),
                clause::copies,
                format("The data ends with a copy {} of {}", form, counted(length, "byte")),
                Script{}.literals(noise(70, length)).match(length, 66).spelled(0, width));
    }
    for (const std::uint32_t offset : numbers(1, 9, {15, 16, 17, 255, 256, 2047})) {
      Script script;
      script.fill(offset);
      for (const std::uint32_t length : numbers(shortest, longest))
        script.match(length, offset).spelled(0, width).literals(noise(length % 3, length));
      suite.add(must_accept, format("copy-form/{}-byte-offset-at-{}", width, offset),
                clause::copies, format("Copies {} of each length, at offset {}", form, offset),
                script.fill(200));
    }
    for (const std::uint32_t margin : {0U, 600U}) {
      const auto add = [&](ErrorKind kind, std::string_view family, std::uint32_t offset) {
        suite.add(
            must_reject(kind), format("{}/{}-in-{}-bytes-then-{}", family, offset, width, margin),
            clause::copies,
            format("After 200 bytes, a copy {} has offset {}, and {} more bytes follow", form,
                   with_commas(offset), margin),
            Script{}.fill(200).bad_match(8, offset, Reading::zeros).spelled(0, width).fill(margin));
      };
      add(ErrorKind::zero_distance, "zero-offset", 0);
      add(ErrorKind::distance_too_far, "too-far", 201);
    }
  }
  Script every_tag;
  every_tag.fill(2047);
  for (const std::uint32_t high : numbers(0, 7)) {
    for (const std::uint32_t length : numbers(4, 11))
      every_tag.match(length, 256 * high + (high == 0 ? 255 : length % 2 * 255));
  }
  suite.add(must_accept, "copy-form/1-byte-offset-every-tag", clause::copies,
            "Each of the 64 tags of a copy with a 1-byte offset", every_tag);
}

void add_far_offsets(Suite& suite, const Holder& holder) {
  for (const std::uint32_t offset : {65536U, 65537U, 100000U, 131072U, 1048577U, 16777217U}) {
    if (offset > holder.most_data - 1) break;
    Script script;
    script.literals(noise(300, offset)).match(offset - 400, 251).literals(noise(100));
    suite.add(must_accept, format("offset/{}-to-first-byte", offset), clause::copies,
              format("A copy reaches back {} bytes, to the first", with_commas(offset)),
              script.match(64, offset).fill(200));
  }
  // A decoder that drops the high bits, or takes them for a sign, finds a near offset.
  for (const std::uint32_t offset : {0x10000U + 8, 0x1000000U + 8, 0x7FFFFFFFU, 0x80000000U,
                                     0x80000000U + 8, 0xFFFFFFF8U, 0xFFFFFFFFU}) {
    for (const std::uint32_t margin : {0U, 600U}) {
      Built near = holder.hold({Script{}.fill(200).match(8, 8).spelled(0, 4).fill(margin)});
      Bytes stream = near.stream.bytes();
      const Bytes copy = {4 * 7 + 3, 8, 0, 0, 0};
      const auto place = std::search(stream.begin(), stream.end(), copy.begin(), copy.end());
      for (const std::ptrdiff_t byte : {0, 1, 2, 3})
        place[1 + byte] = static_cast<std::uint8_t>(offset >> 8 * byte);
      near.stream = std::move(stream);
      suite.add(
          must_reject(ErrorKind::distance_too_far),
          format("too-far/{:08x}-then-{}", offset, margin), clause::copies,
          format("After 200 bytes, a copy has offset {:#x}; any checksum suits offset 8", offset),
          near);
    }
  }
}

void add_preambles(Suite& suite, const Holder& holder) {
  for (const std::uint32_t size : {127U, 128U, 129U, 16383U, 16384U, 65536U, 2097151U, 2097152U}) {
    suite.add(must_accept, format("preamble/length-{}", size), clause::preamble,
              format("The length is {}", with_commas(size)),
              Script{}.literals(noise(61, size)).match(size - 61, 61));
  }
  for (const unsigned width : numbers(2, 6, {10})) {
    Raw raw = sample_raw();
    raw.length_width = width;
    suite.add(width <= 5 ? may_accept : may_reject(ErrorKind::invalid_length),
              format("preamble/padded-to-{}", width), clause::preamble,
              format("A length that needs one byte is written in {}", width), holder.hold(raw));
  }
}

}  // namespace

void add_elements(Suite& suite, const Holder& holder) {
  suite.part("literal-form/", add_literal_forms, holder);
  suite.part("copy-form/ zero-offset/ too-far/", add_copy_forms);
  suite.part("offset/ too-far/", add_far_offsets, holder);
  suite.part("preamble/", add_preambles, holder);
}

}  // namespace lzcheck::conformance::snappy
