#include "conformance/bytewise/encoder_inputs.hpp"
#include "conformance/bytewise/reference_side.hpp"
#include "conformance/formats/lz4/grader.hpp"
#include "conformance/formats/lz4/listing/listing.hpp"
#include "conformance/formats/lz4/vectors/families.hpp"
#include "conformance/registry/registry.hpp"
#include "optimized/lz4/codecs.hpp"
#include "reference/lz4/block.hpp"
#include "reference/lz4/encode.hpp"
#include "reference/lz4/frame.hpp"

namespace lzcheck::conformance {

std::vector<Codec> lz4_codecs() {
  // The least data with a match; the most literals that one byte more can count; a full block.
  const std::vector<std::size_t> edges = {13, 270, 65536};
  Codec frame = {
      .name = "lz4",
      .summary = "LZ4 frames, with their options, and skippable and legacy frames",
      .traits = {.suffix = ".lz4",
                 .how_it_starts = "starts with 04 22 4d 18",
                 .has_signature = reference::lz4::starts_like_a_frame,
                 .encoder_clause = "LZ4 frame format, Introduction",
                 .demands_check = lz4::demands_check,
                 .takes_dictionary = true,
                 .has_members = true,
                 .can_flush = true,
                 .has_one_reading = true,
                 .edges = edges,
                 .vector_after_abandoned = "basic/text",
                 .reference_is_slow = false},
      .parameters = {{"block-size", "blocks of up to 64 KiB, 256 KiB, 1 MiB or 4 MiB", 4, 7, 7},
                     {"linked", "matches may reach into earlier blocks", 0, 1, 0},
                     {"block-checksum", "a checksum after each block", 0, 1, 0},
                     {"content-checksum", "a checksum of all the data", 0, 1, 1},
                     {"content-size", "the data's size in the header", 0, 1, 0},
                     {"legacy", "a legacy frame, which has no other option and no dictionary", 0, 1,
                      0},
                     {"dictionary-id", "the id to put in the header; 0 for none", 0, UINT32_MAX,
                      0}},
      .reference =
          bytewise::reference_side(reference::lz4::encode_frame, reference::lz4::decode_frames),
      .optimized = optimized::lz4::frame_codec(),
      .build_vectors = lz4::frame_vectors,
      .large_vectors = lz4::large_frame_vectors,
      .encoder_inputs = bytewise::field_limit_inputs,
      .explain = lz4::list_frames,
      .assembler = lz4::assembler,
      .grader = lz4::grade_frames};
  Codec block = {.name = "lz4-block",
                 .summary = "One LZ4 block, which ends with its input and does not hold its size",
                 .traits = {.suffix = ".lz4-block",
                            .how_it_starts = "has no header, not even a size",
                            .encoder_clause = "LZ4 block format, End of block conditions",
                            .demands_check = lz4::demands_check,
                            .marks_its_end = false,
                            .takes_dictionary = true,
                            .size_travels_outside = true,
                            .has_one_reading = true,
                            .is_one_block = true,
                            .edges = edges,
                            .vector_after_abandoned = "basic/text",
                            .reference_is_slow = false},
                 .reference = bytewise::reference_side(reference::lz4::encode_block,
                                                       reference::lz4::decode_block),
                 .optimized = optimized::lz4::block_codec(),
                 .build_vectors = lz4::block_vectors,
                 .encoder_inputs = bytewise::field_limit_inputs,
                 .explain = lz4::list_block,
                 .assembler = lz4::assembler,
                 .grader = lz4::grade_block};
  return {std::move(frame), std::move(block)};
}

}  // namespace lzcheck::conformance
