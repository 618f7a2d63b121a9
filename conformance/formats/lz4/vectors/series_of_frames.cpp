// Frames in a row: concatenated, skippable and legacy frames, and bytes after the last.

#include "conformance/formats/lz4/vectors/parts.hpp"
#include "reference/lz4/format.hpp"

namespace lzcheck::conformance::lz4 {
namespace {

Frame frame_of(std::string_view word, const FrameOptions& options = {}) {
  return {{sample_block(word)}, options};
}

Frame legacy_of(std::vector<Block> blocks) {
  return {.blocks = std::move(blocks), .kind = Frame::Kind::legacy};
}

void add_concatenations(Suite& suite) {
  const std::vector<std::pair<std::string_view, Frame>> kinds = {
      {"plain", frame_of("plain")},
      {"checksums", frame_of("checksums", checksums)},
      {"every-option", frame_of("every option", every_option)},
      {"empty", {}},
      {"large", {{{Script{}.fill(300).match(100000, 251)}}, {5}}}};
  for (const auto& [first_name, first] : kinds) {
    for (const auto& [second_name, second] : kinds) {
      suite.add(should_accept, format("frames/{}-then-{}", first_name, second_name),
                clause::structure,
                format("Two frames, of the kinds `{}` and `{}`", first_name, second_name),
                build({first, second}));
    }
  }
  Frame many = frame_of("many", checksums);
  many.times = 1100;
  suite.add(should_accept, "frames/1100-in-a-row", clause::structure, "1,100 short frames",
            build({many}));

  const auto add_fault = [&](ErrorKind kind, std::string_view name, std::string_view fault,
                             const Frame& second) {
    suite.add(should_reject(kind), format("bad-frame/second-{}", name), clause::structure,
              format("The second frame has {}", fault),
              build({frame_of("first", second.options), second}));
  };
  add_fault(ErrorKind::unsupported_version, "version", "version 0",
            {{sample_block()}, {}, {.flg = 0x40}});
  add_fault(ErrorKind::header_checksum, "header-checksum", "a wrong header checksum",
            {{sample_block()}, {}, {.header_checksum = 1}});
  add_fault(ErrorKind::checksum_mismatch, "content-checksum", "a wrong content checksum",
            {{sample_block()}, checksums, {.content_checksum = 1}});
  add_fault(ErrorKind::distance_too_far, "reaches-first", "a match that reaches into the first",
            {{{Script{}.literals("own").bad_match(8, 10, Reading::earlier)}}, linked});
  suite.add(should_reject(ErrorKind::invalid_length), "bad-frame/second-oversized", clause::blocks,
            "The second frame has a block that only the first one's maximum admits",
            build({frame_of("first", {5}), {{{Script{}.fill(300).match(70000, 251)}}}}));
  const std::uint64_t first_size = build({frame_of("first")}).stream.size();
  suite.add_cuts("second-frame", clause::structure, "The second of two frames",
                 build({frame_of("first"), frame_of("second")}),
                 [&](std::uint64_t size) -> std::optional<Expectation> {
                   if (size <= first_size) return std::nullopt;
                   return Expectation{size < first_size + 4 ? Level::may : Level::should,
                                      ErrorKind::truncated};
                 });
}

void add_skippable_frames(Suite& suite) {
  const Frame first = frame_of("before");
  const Frame last = frame_of("after");
  for (const std::uint32_t variant : numbers(0, 15)) {
    suite.add(should_accept, format("skippable/magic-{:x}", variant), clause::skippable,
              format("A skippable frame with the magic number {:#x} lies between two frames",
                     reference::lz4::skippable_magic + variant),
              build({first, skippable_frame(noise(variant + 1), variant), last}));
  }
  for (const std::uint32_t size :
       {0U, 1U, 255U, 256U, 4096U, 4097U, 65535U, 65536U, 70000U, 16777217U}) {
    if (size > mebibyte && !suite.wants(format("skippable/between-of-{}", size))) continue;
    const Frame skipped = skippable_frame(periodic(size, noise(251)));
    const auto add = [&](std::string_view name, std::string_view place, const Frames& frames) {
      suite.add(should_accept, format("skippable/{}-of-{}", name, size), clause::skippable,
                format("A skippable frame of {} {}", counted(size, "byte"), place), build(frames));
    };
    add("between", "lies between two frames", {first, skipped, last});
    if (size > 256) continue;
    add("first", "comes first", {skipped, last});
    add("last", "comes last", {first, skipped});
    add("alone", "is all that there is", {skipped});
    add("twice", "comes twice in a row", {first, skipped, skipped, last});
  }
  suite.add(should_accept, "skippable/holds-a-frame", clause::skippable,
            "A skippable frame holds a whole frame",
            build({first, skippable_frame(build({frame_of("hidden")}).stream.bytes()), last}));
  for (const auto& [name, flips] : {std::pair("below", 0x1FU), {"above", 0x30U}}) {
    suite.add(must_reject(ErrorKind::bad_magic), format("bad-header/magic-{}-skippable", name),
              clause::skippable, format("A magic number is one {} those of skippable frames", name),
              build({skippable_frame(noise(4), flips), last}));
  }
  for (const std::uint32_t bit : numbers(4, 31)) {
    suite.add(must_reject(ErrorKind::bad_magic), format("bad-header/magic-skippable-bit-{}", bit),
              clause::skippable, format("Bit {} of a skippable frame's magic number is wrong", bit),
              build({skippable_frame(noise(4), 1U << bit), last}));
  }
  const std::uint64_t start = build({first}).stream.size();
  suite.add_cuts(
      "skippable", clause::skippable, "A skippable frame after another frame",
      build({first, skippable_frame(noise(6))}),
      [&](std::uint64_t size) -> std::optional<Expectation> {
        if (size <= start) return std::nullopt;
        return Expectation{size < start + 4 ? Level::may : Level::should, ErrorKind::truncated};
      });
}

void add_legacy_frames(Suite& suite) {
  const auto add = [&](const Expectation& expectation, std::string_view name,
                       std::string_view description, const Frames& frames) {
    suite.add(expectation, format("legacy/{}", name), clause::legacy, description, build(frames));
  };
  const auto run_of = [](std::size_t size) {
    return Block{Script{}.fill(300).match(size - 305, 251).literals("final")};
  };
  const Frame one = legacy_of({sample_block("legacy")});
  add(may_accept, "one-block", "A legacy frame of one block", {one});
  add(may_accept, "no-block", "A legacy frame has only its magic number", {legacy_of({})});
  if (suite.wants("legacy/full-block")) {
    add(may_accept, "full-block", "A legacy block of 8 MiB, and a short one",
        {legacy_of({run_of(8 * mebibyte), sample_block()})});
  }
  if (suite.wants("legacy/incompressible")) {
    add(may_accept, "incompressible", "A legacy block of 8 MiB of literals is longer than its data",
        {legacy_of({{Script{}.literals(periodic(8 * mebibyte, noise(1021)))}})});
  }
  add(may_accept, "short-blocks", "Two legacy blocks, of which the first is not full",
      {legacy_of({sample_block("one"), sample_block("two")})});
  add(may_accept, "then-legacy", "Two legacy frames", {one, one});
  add(may_accept, "then-frame", "A legacy frame, and then a frame", {one, frame_of("standard")});
  add(may_accept, "then-skippable", "A legacy frame, a skippable one and a legacy one",
      {one, skippable_frame(noise(5), 9), one});
  add(may_accept, "after-frame", "A frame, and then a legacy frame", {frame_of("standard"), one});
  if (suite.wants("legacy/oversized")) {
    add(may_reject(ErrorKind::invalid_length), "oversized",
        "A legacy block decodes to 8 MiB and one byte", {legacy_of({run_of(8 * mebibyte + 1)})});
  }
  add(should_reject(ErrorKind::distance_too_far), "reaches-earlier-block",
      "A match reaches into the legacy block before",
      {legacy_of({sample_block(), {Script{}.literals("own").bad_match(8, 10, Reading::earlier)}})});
  suite.add_cuts("legacy", clause::legacy, "A legacy frame", build({one}),
                 [](std::uint64_t size) -> std::optional<Expectation> {
                   if (size <= 4) return std::nullopt;
                   return Expectation{size < 8 ? Level::may : Level::should, ErrorKind::truncated};
                 });
}

void add_trailing_bytes(Suite& suite) {
  for (const std::uint32_t size : {1U, 4U, 512U}) {
    for (const int byte : {0, 255}) {
      suite.add(
          may_accept, format("trailing/{}-of-{}", size, byte), clause::structure,
          format("A frame is followed by {} of value {}", counted(size, "byte"), byte),
          build({frame_of("whole")}).trailed_by(Bytes(size, static_cast<std::uint8_t>(byte))));
    }
  }
}

}  // namespace

void add_series_of_frames(Suite& suite) {
  suite.part("frames/ bad-frame/ cut/", add_concatenations);
  suite.part("skippable/ bad-header/ cut/", add_skippable_frames);
  suite.part("legacy/ cut/", add_legacy_frames);
  suite.part("trailing/", add_trailing_bytes);
}

}  // namespace lzcheck::conformance::lz4
