// Valid frames: each option, each kind of block, and the checksums.

#include "conformance/formats/lz4/vectors/parts.hpp"
#include "reference/lz4/format.hpp"

namespace lzcheck::conformance::lz4 {
namespace {

void add_options(Suite& suite) {
  for (const std::uint32_t bits : numbers(0, 31)) {
    FrameOptions options = {4, (bits & 1) != 0, (bits & 2) != 0, (bits & 4) != 0, (bits & 8) != 0};
    if (bits >= 16) options.dictionary_id = 0x01020304 * bits;
    const unsigned flg = frame_header(options, 0)[4];
    suite.add(must_accept, format("options/flg-{:02x}-no-block", flg), clause::descriptor,
              format("FLG is {:#04x}, and the frame has no block", flg), build({{{}, options}}));
    for (const unsigned code : numbers(4, 7)) {
      options.size_code = code;
      suite.add(
          must_accept, format("options/flg-{:02x}-size-code-{}", flg, code), clause::descriptor,
          format("FLG is {:#04x} and the size code {}, with a stored block between two compressed "
                 "ones",
                 flg, code),
          build({{{sample_block("first"), stored_block(as_bytes("second")), sample_block("third")},
                  options}}));
    }
  }
  for (const std::uint32_t id : {0U, 1U, 0x80000000U, 0xFFFFFFFFU}) {
    suite.add(may_accept, format("dictionary/id-{}", id), clause::descriptor,
              format("The frame names the dictionary {}, and is given it", id),
              build({{{{Script(50).match(20, 50)}}, {.dictionary_id = id}}}, noise(50)));
  }
}

void add_stored_blocks(Suite& suite) {
  for (const std::uint32_t size :
       numbers(0, 5, {15, 16, 17, 255, 256, 257, 4096, 32767, 32768, 65535})) {
    for (const auto& [name, options] :
         {std::pair("plain", FrameOptions()), {"checksums", checksums}}) {
      suite.add(must_accept, format("stored/size-{}-{}", size, name), clause::blocks,
                format("A stored block of {}", counted(size, "byte")),
                build({{{stored_block(noise(size, size))}, options}}));
    }
  }
  Bytes lookalikes = build({{{sample_block()}}, skippable_frame(as_bytes("inner"))}).stream.bytes();
  append(lookalikes, Bytes(8));
  suite.add(must_accept, "stored/lookalikes", clause::blocks,
            "A stored block holds frames and end marks", build({{{stored_block(lookalikes)}}}));
}

void add_block_orders(Suite& suite) {
  const std::vector<std::pair<std::string_view, Block>> kinds = {
      {"stored", stored_block(as_bytes("stored"))},
      {"compressed", sample_block()},
      {"stored", stored_block({})},
      {"compressed", Block{}}};
  for (const auto& [options_name, options] :
       {std::pair("plain", FrameOptions()), {"every-option", every_option}}) {
    for (const std::uint32_t count : numbers(1, 3)) {
      for (const std::uint32_t order : numbers(0, (1U << 2 * count) - 1)) {
        // Earlier families have these two.
        if (count == 1 && order >= 2 && std::string_view(options_name) == "plain") continue;
        Frame frame = {.options = options};
        std::string name;
        std::string words;
        for (const std::uint32_t place : numbers(0, count - 1)) {
          const std::uint32_t kind = order >> 2 * place & 3;
          frame.blocks.push_back(kinds[kind].second);
          name += format("{}{}-", kind >= 2 ? "empty-" : "", kinds[kind].first);
          words +=
              format("{}{}{}", place > 0 ? ", " : "", kind >= 2 ? "empty " : "", kinds[kind].first);
        }
        suite.add(must_accept, format("block-order/{}{}", name, options_name), clause::blocks,
                  "The blocks are: " + words, build({frame}));
      }
    }
  }
}

void add_full_blocks(Suite& suite) {
  for (const unsigned code : numbers(4, 7)) {
    const std::size_t maximum = reference::lz4::block_maximum(code);
    for (const std::size_t past : {0U, 1U}) {
      const auto add = [&](std::string_view name, std::string_view what, const Block& block) {
        suite.add(
            past == 0 ? must_accept : should_reject(ErrorKind::invalid_length),
            format("{}/{}-at-size-code-{}", past == 0 ? "full-block" : "oversized", name, code),
            clause::blocks,
            format("{} {} bytes, where the maximum is {}", what, with_commas(maximum + past),
                   with_commas(maximum)),
            build({{{block, sample_block()}, {code}}}));
      };
      const std::size_t size = maximum + past;
      add("stored", "A stored block has", stored_block(periodic(size, noise(1021))));
      add("last-literals", "A block that ends with many literals decodes to",
          {Script{}.fill(300).match(size - 600, 251).literals(noise(300))});
      add("last-match", "A block that ends with the fewest literals decodes to",
          {Script{}.fill(300).match(size - 305, 251).literals("final")});
      if (code > 4) continue;
      // 65,279 literals take 256 bytes to count, and one more would take 257.
      add("compressed-size", "A compressed block takes", {Script{}.literals(noise(65279 + past))});
    }
  }
  suite.add(should_reject(ErrorKind::invalid_length), "oversized/long-match", clause::blocks,
            "A match runs 200,000 bytes past the maximum of 64 KiB",
            build({{{{Script{}.fill(300).match(265236, 251)}}}}));
}

/// XXH32 takes stripes of 16 bytes, then words, then bytes, and has a path of its own below 16.
void add_checksums(Suite& suite) {
  for (const std::uint32_t size : numbers(1, 50, {63, 64, 65, 1000})) {
    suite.add(should_accept, format("checksum/size-{}", size), clause::structure,
              format("Both checksums cover {}", counted(size, "byte")),
              build({{{stored_block(noise(size, 100 + size))}, checksums}}));
  }
  for (const std::uint32_t piece : numbers(1, 17, {31, 33})) {
    Frame frame = {.options = {.has_content_checksum = true}};
    for (const std::uint32_t block : numbers(1, 17))
      frame.blocks.push_back(stored_block(noise(piece, block)));
    suite.add(should_accept, format("checksum/blocks-of-{}", piece), clause::structure,
              format("The content checksum runs across 17 blocks of {}", counted(piece, "byte")),
              build({frame}));
  }
  for (const int byte : {0x00, 0x80, 0xFF}) {
    suite.add(should_accept, format("checksum/bytes-{}", byte), clause::structure,
              format("Both checksums cover 39 bytes of value {}", byte),
              build({{{stored_block(Bytes(39, static_cast<std::uint8_t>(byte)))}, checksums}}));
  }
  for (const std::uint32_t size : {255U, 256U, 65535U, 65536U, 16777217U}) {
    Frame frame = {{{.phrases = Script{}.fill(251).match(65000 - 256, 251).literals("block"),
                     .times = size / 65000},
                    {Script{}.fill(size % 65000)}},
                   {.has_content_checksum = true, .has_content_size = true}};
    suite.add(should_accept, format("content-size/of-{}", size), clause::descriptor,
              format("The content size is {}", with_commas(size)), build({frame}));
  }
}

void add_many_blocks(Suite& suite) {
  for (const bool is_stored : {true, false}) {
    for (const std::string_view data : {"", "ab"}) {
      const std::string name =
          format("{}-{}", data.empty() ? "empty" : "short", is_stored ? "stored" : "compressed");
      const Block many = {
          .phrases = Script{}.literals(data), .is_stored = is_stored, .times = 66000};
      suite.add(must_accept, format("scale/many-{}-blocks", name), clause::blocks,
                format("66,000 {} blocks of {}, between two others",
                       is_stored ? "stored" : "compressed", counted(data.size(), "byte")),
                build({{{sample_block(), many, sample_block()}}}));
    }
  }
}

}  // namespace

void add_valid_frames(Suite& suite) {
  suite.part("options/ dictionary/", add_options);
  suite.part("stored/", add_stored_blocks);
  suite.part("block-order/", add_block_orders);
  suite.part("full-block/ oversized/", add_full_blocks);
  suite.part("checksum/ content-size/", add_checksums);
  suite.part("scale/", add_many_blocks);
}

}  // namespace lzcheck::conformance::lz4
