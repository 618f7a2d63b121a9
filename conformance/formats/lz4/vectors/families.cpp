#include "conformance/formats/lz4/vectors/families.hpp"

#include "conformance/formats/lz4/vectors/parts.hpp"
#include "optimized/lz4/xxh32.hpp"
#include "reference/lz4/format.hpp"
#include "support/io/little_endian.hpp"

namespace lzcheck::conformance::lz4 {
namespace {

Built in_plain_frame(const Block& block, ByteView dictionary) {
  return build({{{block}, {size_code_for(block)}}}, dictionary);
}

void add_families_of_blocks(Suite& suite, const Holder& holder) {
  constexpr bytewise::Clauses clauses = {clause::sequences, clause::sequences};
  add_valid_phrases(suite, clauses);
  suite.part("end-of-block/", add_block_ends, holder);
  suite.part("dictionary/", add_dictionaries, holder);
  suite.part("too-far/ zero-offset/", bytewise::add_bad_offsets, clauses, Level::should);
  suite.part("short-block/ overflow/", add_short_blocks, holder);
}

/// A frame of one block over and over, and then five stored bytes.
Built repeated_block(const Block& block, std::uint64_t times, const FrameOptions& options) {
  const Built one = build({{{block}, {options.size_code}}});
  const Bytes data = one.output.bytes();
  const Bytes frame = one.stream.bytes();
  const Bytes tail = to_bytes("final");
  Built whole = {.level = Level::should};
  whole.output.append(data, times).append(tail);
  whole.stream.append(frame_header(options, whole.output.size()))
      .append(to_bytes(ByteView(frame).first(frame.size() - 4).subspan(7)), times)
      .append(to_little_endian(reference::lz4::stored_flag + tail.size(), 4))
      .append(tail)
      .append(Bytes(4));
  if (!options.has_content_checksum) return whole;
  optimized::lz4::Xxh32 content;
  for (std::uint64_t left = times; left > 0; --left) content.add(data);
  content.add(tail);
  whole.stream.append(to_little_endian(content.digest(), 4));
  return whole;
}

}  // namespace

std::vector<Vector> block_vectors(const Wanted& wanted) {
  Suite suite(
      "lz4-block", [](const Phrases& phrases) { return std::optional(bare_block({phrases})); },
      wanted);
  add_families_of_blocks(suite, {bare_block, ErrorKind::truncated});
  suite.add(should_reject(ErrorKind::truncated), "cut/no-input", clause::end_of_block,
            "The input is empty, though the empty block is one byte", Built{});
  // 15 + 255 * 16,843,009 is 2^32 + 14.
  Built wrapping = {.output = noise(14)};
  wrapping.stream.append(Bytes{0xF0})
      .append(Bytes{255}, 16843009)
      .append(Bytes{0})
      .append(wrapping.output);
  suite.add(must_reject(ErrorKind::truncated), "overflow/literals-2e32", clause::large_lengths,
            "A count of 2^32 + 14 literals stands before only 14, as a counter of 32 bits expects",
            wrapping);
  return suite.take();
}

std::vector<Vector> frame_vectors(const Wanted& wanted) {
  Suite suite(
      "lz4",
      [](const Phrases& phrases) -> std::optional<Built> {
        if (bytewise::size_of(phrases) > 4 * mebibyte) return std::nullopt;
        return in_plain_frame({phrases}, {});
      },
      wanted);
  add_families_of_blocks(suite, {in_plain_frame, ErrorKind::invalid_length});
  add_valid_frames(suite);
  suite.part("linked/ too-far/ dictionary/", add_linked_blocks);
  add_series_of_frames(suite);
  suite.part("bad-header/ bad-content-size/ bad-checksum/ cut/ oversized/", add_bad_frames);
  return suite.take();
}

std::vector<Vector> large_frame_vectors() {
  Suite suite("lz4", nullptr);
  const Block run = {
      Script{}.literals(noise(251)).match(4 * mebibyte - 256, 251).literals("block")};
  suite.add(should_accept, "large/output-past-2e31", clause::descriptor,
            "Blocks of 4 MiB make 2^31 + 5 bytes, which the content size gives",
            repeated_block(run, 512, {.size_code = 7, .has_content_size = true}));
  suite.add(
      should_accept, "large/output-past-2e32", clause::structure,
      "The content checksum covers 2^32 + 5 bytes, which a counter of 32 bits takes for 5",
      repeated_block(run, 1024,
                     {.size_code = 7, .has_content_checksum = true, .has_content_size = true}));
  suite.add(
      should_accept, "large/input-past-2e32", clause::blocks,
      "Linked stored blocks make 5 GiB of input",
      repeated_block(stored_block(noise(4 * mebibyte)), 1280, {.size_code = 7, .is_linked = true}));
  for (const std::uint32_t size : {0x80000000U, 0xFFFFFFFFU}) {
    Built skipping = build({{{sample_block()}}});
    const Content frame = skipping.stream;
    skipping.stream
        .append(to_little_endian(std::uint64_t{size} << 32 | reference::lz4::skippable_magic, 8))
        .append(Bytes{'s'}, size)
        .append(frame);
    skipping.output.append(skipping.output);
    skipping.has_several_members = true;
    suite.add(should_accept, format("large/skippable-of-{}", size), clause::skippable,
              format("A skippable frame of {} lies between two frames", counted(size, "byte")),
              skipping);
  }
  return suite.take_as_large();
}

}  // namespace lzcheck::conformance::lz4
