#include "conformance/bytewise/encoder_inputs.hpp"
#include "conformance/bytewise/reference_side.hpp"
#include "conformance/formats/snappy/grader.hpp"
#include "conformance/formats/snappy/listing/listing.hpp"
#include "conformance/formats/snappy/vectors/families.hpp"
#include "conformance/registry/coding.hpp"
#include "optimized/snappy/codecs.hpp"
#include "reference/snappy/decode.hpp"
#include "reference/snappy/encode.hpp"

namespace lzcheck::conformance {
namespace {

bool has_identifier(ByteView start) {
  return starts_like(start, as_bytes({"\xFF\x06\x00\x00sNaPpY", 10}));
}

}  // namespace

std::vector<Codec> snappy_codecs() {
  // The most literals that a tag and one byte more can count; the first lengths of two and of three
  // bytes; a full chunk.
  const std::vector<std::size_t> edges = {60, 128, 256, 16384, 65536};
  Codec raw = {.name = "snappy",
               .summary = "Raw Snappy: a length, then literals and copies",
               .traits = {.suffix = ".snappy",
                          .how_it_starts = "starts with the data's length",
                          .encoder_clause = "Snappy format, 2",
                          .demands_check = snappy::demands_check,
                          .marks_its_end = false,
                          .has_one_reading = true,
                          .is_one_block = true,
                          .edges = edges,
                          .vector_after_abandoned = "basic/text",
                          .reference_is_slow = false},
               .reference = bytewise::reference_side(reference::snappy::encode_raw,
                                                     reference::snappy::decode_raw),
               .optimized = optimized::snappy::raw_codec(),
               .build_vectors = snappy::raw_vectors,
               .encoder_inputs = bytewise::field_limit_inputs,
               .explain = snappy::list_raw,
               .assembler = snappy::assembler,
               .grader = snappy::grade_raw};
  Codec framed = {.name = "snappy-framed",
                  .summary = "Snappy in chunks of up to 64 KiB, each with a CRC-32C",
                  .traits = {.suffix = ".sz",
                             .how_it_starts = "starts with ff 06 00 00 and sNaPpY",
                             .has_signature = has_identifier,
                             .encoder_clause = "Snappy framing format, 1",
                             .demands_check = snappy::demands_check,
                             .marks_its_end = false,
                             .can_flush = true,
                             .has_one_reading = true,
                             .edges = edges,
                             .vector_after_abandoned = "basic/text",
                             .reference_is_slow = false},
                  .reference = bytewise::reference_side(reference::snappy::encode_framed,
                                                        reference::snappy::decode_framed),
                  .optimized = optimized::snappy::framed_codec(),
                  .build_vectors = snappy::framed_vectors,
                  .large_vectors = snappy::large_framed_vectors,
                  .encoder_inputs = bytewise::field_limit_inputs,
                  .explain = snappy::list_framed,
                  .assembler = snappy::assembler,
                  .grader = snappy::grade_framed};
  return {std::move(raw), std::move(framed)};
}

}  // namespace lzcheck::conformance
