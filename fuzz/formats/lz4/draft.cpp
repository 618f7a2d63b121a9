#include "fuzz/formats/lz4/draft.hpp"

#include "fuzz/bytewise/sample.hpp"
#include "fuzz/generator/hard_data.hpp"
#include "reference/lz4/format.hpp"
#include "support/samples/mixer.hpp"

namespace lzcheck::fuzz::lz4 {
namespace {

using bytewise::any_bit;
using bytewise::draw_noise;
using bytewise::reset;

const bytewise::PhraseRules& rules() {
  static const bytewise::PhraseRules rules = {.least_length = 4,
                                              .greatest_offset = 65535,
                                              .count_edges = {15, 32, 270, 525, 65536},
                                              .length_edges = {19, 32, 274, 529, 65536},
                                              .offset_edges = {8, 16, 256, 32768, 65535}};
  return rules;
}

Block draw_block(std::size_t size, std::uint64_t reach, Random& random) {
  Block block = {bytewise::draw_phrases(rules(), size, reach, random)};
  if (one_in(24, random)) block.end = Block::End::as_given;
  if (one_in(48, random)) block.last_nibble = static_cast<unsigned>(random.below(16));
  return block;
}

FrameOptions draw_options(Random& random) {
  if (one_in(4, random)) return {};
  FrameOptions options = {.is_linked = one_in(2, random),
                          .has_block_checksums = one_in(3, random),
                          .has_content_checksum = one_in(3, random),
                          .has_content_size = one_in(3, random)};
  if (one_in(3, random)) options.size_code = static_cast<unsigned>(random.between(5, 7));
  if (one_in(16, random)) options.dictionary_id = static_cast<std::uint32_t>(random.next());
  return options;
}

/// A block that is full to the last byte, or nearly.
Block draw_full_block(std::size_t maximum, std::uint64_t reach, Random& random) {
  const std::size_t size = maximum - random.below(2);
  if (one_in(2, random)) return stored_block(draw_noise(size, random));
  Block block = {bytewise::draw_phrases(rules(), size - 1012, reach, random)};
  block.phrases.push_back({.length = 1000, .offset = 999});
  block.phrases.push_back({draw_noise(12, random)});
  return block;
}

Frame draw_frame(std::uint64_t dictionary_size, Random& random) {
  Frame frame = {.options = draw_options(random)};
  const std::size_t maximum = reference::lz4::block_maximum(frame.options.size_code);
  std::uint64_t reach = dictionary_size;
  for (std::size_t left = one_in(2, random) ? 1
                                            : boundary_biased(one_in(8, random) ? 40 : 5, random);
       left > 0; --left) {
    const std::size_t size = one_in(12, random) ? 0 : bytewise::draw_size(random);
    Block block = draw_block(std::min(size, maximum - 1000), reach, random);
    block.is_stored = one_in(4, random);
    if (one_in(maximum / 2048, random)) block = draw_full_block(maximum, reach, random);
    if (size_code_for(block) > frame.options.size_code) continue;
    if (frame.options.is_linked) reach += conformance::bytewise::size_of(block.phrases);
    frame.blocks.push_back(std::move(block));
  }
  return frame;
}

Frame draw_any_frame(std::uint64_t dictionary_size, Random& random) {
  if (one_in(4, random)) {
    const Bytes skipped = draw_noise(bytewise::draw_size(random), random);
    return skippable_frame(skipped, static_cast<std::uint32_t>(random.below(16)));
  }
  if (!one_in(12, random)) return draw_frame(dictionary_size, random);
  return {.blocks = {draw_block(bytewise::draw_size(random), 0, random)},
          .kind = Frame::Kind::legacy};
}

void spoil_block(Block& block, Random& random) {
  block.is_stored = false;
  if (one_in(8, random)) {
    block.phrases.push_back({.literals = {'a'}, .length = 4, .offset = 1});
    block.end = Block::End::on_a_match;
  } else if (one_in(3, random)) {
    block.missing = static_cast<std::uint32_t>(1 + boundary_biased(30, random));
  } else {
    bytewise::spoil_an_offset(rules(), block.phrases, random);
  }
}

void spoil_header(Frame& frame, Random& random) {
  FrameFlips& flips = frame.flips;
  switch (random.below(5)) {
    case 0:
      flips.magic = any_bit<std::uint32_t>(32, random);
      return;
    case 1: {
      constexpr std::array<std::uint8_t, 4> version_or_reserved = {0x40, 0x80, 0xC0, 0x02};
      flips.flg = any_of(version_or_reserved, random);
      return;
    }
    case 2:
      // Another bit, or a code that has no maximum.
      flips.bd = one_in(2, random)
                     ? any_bit<std::uint8_t>(8, random)
                     : static_cast<std::uint8_t>(16 * (frame.options.size_code ^ random.below(4)));
      return;
    case 3:
      frame.options.has_content_size = true;
      flips.content_size = any_bit<std::uint64_t>(one_in(2, random) ? 3 : 64, random);
      return;
    default:
      flips.header_checksum = any_bit<std::uint8_t>(8, random);
  }
}

Block oversized_block(Random& random) {
  const std::size_t size = 65536 + 1 + boundary_biased(300, random);
  if (one_in(2, random)) return stored_block(draw_noise(size, random));
  return {Script{}.fill(size)};
}

void shrink_block(Block& block, Shrinker& shrinker) {
  reset(block.is_stored, shrinker);
  reset(block.checksum_flips, shrinker);
  reset(block.sums_its_data, shrinker);
  reset(block.last_nibble, shrinker);
  reset(block.end, shrinker);
  shrinker.lower(block.missing, 0);
  bytewise::shrink_phrases(rules(), block.phrases, shrinker);
}

}  // namespace

Built Draft::render() const {
  Frames fitted = frames;
  for (Frame& frame : fitted) {
    const bool is_standard = frame.kind == Frame::Kind::standard;
    const std::uint64_t start = is_standard ? dictionary.size() : 0;
    std::uint64_t reach = start;
    for (Block& block : frame.blocks) {
      if (!is_standard || !frame.options.is_linked) reach = start;
      const std::uint64_t before = reach;
      bytewise::fit(rules(), block.phrases, reach);
      reach = before + conformance::bytewise::size_of(sequences_of(block));
    }
  }
  if (is_framed) return build(fitted, dictionary);
  return bare_block(fitted[0].blocks.empty() ? Block() : fitted[0].blocks[0], dictionary);
}

void Draft::add_flaw(Random& random) {
  Frame& frame = any_of(frames, random);
  if (frame.blocks.empty()) frame.blocks.emplace_back();
  Block& block = any_of(frame.blocks, random);
  if (!is_framed || frame.kind == Frame::Kind::legacy) return spoil_block(block, random);
  const std::size_t choice = random.below(16);
  if (choice < 6) return spoil_block(block, random);
  if (choice < 11) return spoil_header(frame, random);
  if (choice < 13) {
    frame.options.has_block_checksums = true;
    block.sums_its_data = !block.is_stored && one_in(4, random);
    if (!block.sums_its_data) block.checksum_flips = any_bit<std::uint32_t>(32, random);
  } else if (choice < 15) {
    frame.options.has_content_checksum = true;
    frame.flips.content_checksum = any_bit<std::uint32_t>(32, random);
  } else {
    frame.options.size_code = 4;
    block = oversized_block(random);
  }
}

void Draft::edit(Random& random) {
  Frame& frame = any_of(frames, random);
  if (frame.blocks.empty()) frame.blocks.emplace_back();
  Block& block = any_of(frame.blocks, random);
  const std::size_t choice = random.below(is_framed ? 16 : 10);
  if (choice < 8) return bytewise::edit_phrases(rules(), block.phrases, random);
  if (choice < 9) return add_flaw(random);
  if (choice < 10) {
    block.end = Block::End::padded;
  } else if (choice < 11) {
    block.is_stored = !block.is_stored;
  } else if (choice < 13) {
    frame.options = draw_options(random);
  } else if (choice < 15) {
    splice(frame.blocks, random.below(frame.blocks.size() + 1), random.below(2),
           any_run_of(frame.blocks, 4, random));
  } else {
    splice(frames, random.below(frames.size() + 1), random.below(2), {draw_any_frame(0, random)});
  }
}

void Draft::shrink(Shrinker& shrinker) {
  shrinker.thin(frames, 1);
  shrink_data(dictionary, shrinker);
  for (Frame& frame : frames) {
    shrinker.thin(frame.blocks, is_framed ? 0 : 1);
    reset(frame.flips, shrinker);
    FrameOptions& options = frame.options;
    for (bool* flag : {&options.is_linked, &options.has_block_checksums,
                       &options.has_content_checksum, &options.has_content_size})
      reset(*flag, shrinker);
    reset(options.dictionary_id, shrinker);
    reset(options.size_code, shrinker, 4);
    for (Block& block : frame.blocks) shrink_block(block, shrinker);
  }
}

Draft draw_draft(bool is_framed, bool may_have_dictionary, bool may_have_several_frames,
                 Random& random) {
  Draft draft = {is_framed};
  if (may_have_dictionary && one_in(5, random))
    draft.dictionary = draw_noise(bytewise::draw_size(random), random);
  const std::uint64_t reach = draft.dictionary.size();
  if (!is_framed) {
    draft.frames = {Frame{{draw_block(bytewise::draw_size(random), reach, random)}}};
  } else if (may_have_several_frames && one_in(5, random)) {
    for (std::size_t left = random.between(1, 4); left > 0; --left)
      draft.frames.push_back(draw_any_frame(reach, random));
  } else {
    draft.frames = {draw_frame(reach, random)};
  }
  return draft;
}

}  // namespace lzcheck::fuzz::lz4
