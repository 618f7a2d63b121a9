// Invalid frames: one wrong field, or an early end.

#include "conformance/formats/lz4/vectors/parts.hpp"
#include "optimized/lz4/xxh32.hpp"

namespace lzcheck::conformance::lz4 {
namespace {

Built flipped(const FrameFlips& flips, const FrameOptions& options = {}) {
  return build({{{sample_block()}, options, flips}});
}

void add_bad_headers(Suite& suite) {
  for (const std::uint32_t bit : numbers(0, 31)) {
    suite.add(must_reject(ErrorKind::bad_magic), format("bad-header/magic-bit-{}", bit),
              clause::structure, format("Bit {} of the magic number is wrong", bit),
              flipped({.magic = 1U << bit}));
  }
  for (const unsigned version : {0U, 2U, 3U}) {
    suite.add(must_reject(ErrorKind::unsupported_version), format("bad-header/version-{}", version),
              clause::descriptor, format("The version is {}", version),
              flipped({.flg = static_cast<std::uint8_t>((version ^ 1) << 6)}));
  }
  suite.add(must_reject(ErrorKind::reserved_bits), "bad-header/flg-bit-1", clause::descriptor,
            "The reserved bit of FLG is set", flipped({.flg = 2}));
  for (const unsigned bit : {0U, 1U, 2U, 3U, 7U}) {
    suite.add(must_reject(ErrorKind::reserved_bits), format("bad-header/bd-bit-{}", bit),
              clause::descriptor, format("The reserved bit {} of BD is set", bit),
              flipped({.bd = static_cast<std::uint8_t>(1U << bit)}));
  }
  for (const unsigned code : numbers(0, 3)) {
    suite.add(must_reject(ErrorKind::bad_parameter), format("bad-header/size-code-{}", code),
              clause::descriptor, format("The code of the block maximum is {}", code),
              flipped({}, {code}));
  }
  const Expectation wrong_sum = should_reject(ErrorKind::header_checksum);
  for (const unsigned bit : numbers(0, 7)) {
    suite.add(wrong_sum, format("bad-header/checksum-bit-{}", bit), clause::descriptor,
              format("Bit {} of the header checksum is wrong", bit),
              flipped({.header_checksum = static_cast<std::uint8_t>(1U << bit)},
                      bit % 2 == 0 ? FrameOptions() : every_option));
  }
  const Bytes header = frame_header(every_option, flipped({}).output.size());
  const auto add_checksum_of = [&](std::string_view name, std::string_view what, ByteView covered,
                                   unsigned shift) {
    const auto flips =
        static_cast<std::uint8_t>(optimized::lz4::xxh32(covered) >> shift ^ header.back());
    suite.add(wrong_sum, format("bad-header/checksum-{}", name), clause::descriptor,
              format("The header checksum {}", what),
              flipped({.header_checksum = flips}, every_option));
  };
  add_checksum_of("with-magic", "covers the magic number too", ByteView(header).first(14), 8);
  add_checksum_of("without-size", "leaves out the content size", ByteView(header).subspan(4, 2), 8);
  add_checksum_of("low-byte", "is the lowest byte of the hash", ByteView(header).subspan(4, 10), 0);
  const std::uint64_t size = flipped({}).output.size();
  for (const std::uint64_t declared : std::initializer_list<std::uint64_t>{
           0, size - 1, size + 1, size + (1ULL << 32), 1ULL << 40, ~0ULL}) {
    suite.add(
        may_reject(ErrorKind::length_mismatch), format("bad-content-size/{}", declared),
        clause::descriptor,
        format("The content size is {}, but the data has {} bytes", with_commas(declared), size),
        flipped({.content_size = size ^ declared}, {.has_content_size = true}));
  }
}

void add_bad_checksums(Suite& suite) {
  const Expectation mismatch = should_reject(ErrorKind::checksum_mismatch);
  constexpr FrameOptions of_blocks = {.has_block_checksums = true};
  constexpr FrameOptions of_content = {.has_content_checksum = true};
  for (const std::uint32_t bit : numbers(0, 31)) {
    suite.add(mismatch, format("bad-checksum/content-bit-{}", bit), clause::structure,
              format("Bit {} of the content checksum is wrong", bit),
              flipped({.content_checksum = 1U << bit}, of_content));
    Block block = sample_block();
    block.checksum_flips = 1U << bit;
    suite.add(mismatch, format("bad-checksum/block-bit-{}", bit), clause::blocks,
              format("Bit {} of a block's checksum is wrong", bit), build({{{block}, of_blocks}}));
  }
  const std::vector<std::pair<std::string_view, Block>> kinds = {
      {"compressed", sample_block()},
      {"stored", stored_block(noise(40))},
      {"empty-compressed", Block{}},
      {"empty-stored", stored_block({})},
      {"full", {Script{}.fill(65536)}}};
  for (auto [name, block] : kinds) {
    suite.add(mismatch, format("bad-checksum/content-of-{}", name), clause::structure,
              "The content checksum is wrong, though that of the only block is right",
              build({{{block}, checksums, {.content_checksum = 1}}}));
    block.checksum_flips = 1;
    for (const std::uint32_t place : numbers(0, 2)) {
      Frame frame = {std::vector(3, sample_block()), place == 1 ? every_option : of_blocks};
      frame.blocks[place] = block;
      suite.add(mismatch, format("bad-checksum/{}-block-{}-of-3", name, place + 1), clause::blocks,
                format("The checksum of block {} of 3 is wrong", place + 1), build({frame}));
    }
  }
  suite.add(mismatch, "bad-checksum/content-of-no-block", clause::structure,
            "A frame with no block has a wrong content checksum",
            build({{{}, of_content, {.content_checksum = 1}}}));
  const std::uint32_t right = optimized::lz4::xxh32(flipped({}).output.bytes());
  suite.add(mismatch, "bad-checksum/content-zero", clause::structure, "The content checksum is 0",
            flipped({.content_checksum = right}, of_content));
  suite.add(mismatch, "bad-checksum/block-of-its-data", clause::blocks,
            "A block's checksum is that of its output",
            build({{{{.phrases = sample_block().phrases, .sums_its_data = true}}, of_blocks}}));
}

void add_cuts(Suite& suite) {
  suite.add(may_reject(ErrorKind::truncated), "cut/no-input", clause::structure,
            "The input is empty", Built{});
  const auto add = [&](std::string_view name, std::string_view what, const Frame& frame,
                       std::uint64_t stride = 1) {
    const Built whole = build({frame});
    const std::uint64_t total = whole.stream.size();
    suite.add_cuts(
        name, clause::structure, format("A frame with {}", what), whole, [&](std::uint64_t size) {
          // A decoder may ignore the content checksum.
          const bool is_in_checksum = frame.options.has_content_checksum && size + 4 >= total;
          const bool is_taken = size % stride == 0 || size + 9 >= total;
          return is_taken ? std::optional(Expectation{is_in_checksum ? Level::should : Level::must,
                                                      ErrorKind::truncated})
                          : std::nullopt;
        });
  };
  add("plain", "a compressed and a stored block",
      {{sample_block(), stored_block(as_bytes("stored"))}});
  FrameOptions all = every_option;
  all.dictionary_id = 7;
  add("no-block", "every field in its header", {{}, all});
  add("checksums", "both checksums",
      {{sample_block(), stored_block({}), stored_block(as_bytes("stored"))}, checksums});
  add("zeros", "a stored block of zeros", {{stored_block(Bytes(10))}, linked});
  add("long", "three full blocks",
      {{stored_block(noise(65536)), {Script{}.fill(65536)}, stored_block(noise(65536, 1))}}, 32768);
  Built promising = build({{{stored_block(noise(4 * mebibyte))}, {7}}}).cut(20);
  promising.output = noise(9);
  suite.add(must_reject(ErrorKind::truncated), "cut/block-of-4-mib-at-20", clause::blocks,
            "A stored block declares 4 MiB, and has 9 bytes", promising);
  for (const std::uint32_t size : {0x00010001U, 0x7FFFFFFFU, 0xFFFFFFFFU}) {
    Bytes stream = flipped({}).stream.bytes();
    for (const std::uint32_t place : numbers(0, 3))
      stream[7 + place] = static_cast<std::uint8_t>(size >> 8 * place);
    suite.add(should_reject(ErrorKind::invalid_length), format("oversized/size-word-{:08x}", size),
              clause::blocks,
              format("A block's size word is {:#010x}, in a frame of a few bytes", size),
              Built{stream});
  }
}

}  // namespace

void add_bad_frames(Suite& suite) {
  add_bad_headers(suite);
  add_bad_checksums(suite);
  add_cuts(suite);
}

}  // namespace lzcheck::conformance::lz4
