#include "conformance/formats/deflate/encoder_inputs/deflate_inputs.hpp"
#include "conformance/formats/deflate/grader/fault_levels.hpp"
#include "conformance/formats/deflate/grader/grader.hpp"
#include "conformance/formats/deflate/listing/deflate_assembler.hpp"
#include "conformance/formats/deflate/listing/deflate_lister.hpp"
#include "conformance/formats/deflate/vectors/families.hpp"
#include "conformance/registry/coding.hpp"
#include "optimized/deflate/decode.hpp"
#include "optimized/deflate/encode.hpp"
#include "reference/deflate/decode.hpp"
#include "reference/deflate/encode.hpp"

namespace lzcheck::conformance {
namespace {

/// Each side has two overloads of `encode` and of `decode`, which these types tell apart.
Implementation side(Framing framing, Bytes (*encode)(Framing, ByteView, const Settings&),
                    Decoded (*decode)(Framing, ByteView, const Settings&),
                    void (*encode_stream)(Framing, Source&, Sink&, const Settings&),
                    std::uint64_t (*decode_stream)(Framing, Source&, Sink&, const Settings&)) {
  return {std::bind_front(encode, framing), std::bind_front(decode, framing),
          std::bind_front(encode_stream, framing), std::bind_front(decode_stream, framing)};
}

Implementation optimized_side(Framing framing) {
  Implementation fast =
      side(framing, optimized::encode, optimized::decode, optimized::encode, optimized::decode);
  fast.buffer_encoder = std::bind_front(optimized::buffer_encoder, framing);
  fast.buffer_decoder = std::bind_front(optimized::buffer_decoder, framing);
  fast.bound = optimized::deflate_bound;
  return fast;
}

/// RFC 1950, 2.2: the method is 8, the window at most 32 KiB, and the header a multiple of 31.
bool has_zlib_header(ByteView start) {
  return start.size() >= 2 && (start[0] & 0x8F) == 8 && (start[0] * 256 + start[1]) % 31 == 0;
}

bool has_gzip_magic(ByteView start) { return starts_like(start, as_bytes("\x1F\x8B")); }

Traits traits_of(Framing framing) {
  Traits traits = {.takes_dictionary = framing == Framing::deflate || framing == Framing::zlib,
                   .can_flush = true,
                   .window_bits = {9, 12, 14},
                   // zlib's smallest and default token buffers; the longest match; the smallest
                   // and largest window, and twice each; where zlib slides; a full stored block.
                   .edges = {127, 258, 512, 1024, 16383, 32768, 65274, 65535, 65536},
                   .reference_is_slow = false};
  traits.demands_check = rfcs_demand_check;
  switch (framing) {
    case Framing::deflate:
      traits.suffix = ".deflate";
      traits.how_it_starts = "has no header";
      traits.encoder_clause = "RFC 1951, 1.4";
      traits.zip_method = 8;
      break;
    case Framing::deflate64:
      traits.suffix = ".deflate64";
      traits.how_it_starts = "has no header";
      traits.encoder_clause = "RFC 1951, 1.4";
      traits.zip_method = 9;
      traits.window_bits = {};
      // The longest match, and twice the window.
      traits.edges.insert(traits.edges.end(), {65538, 131072});
      break;
    case Framing::zlib:
      traits.suffix = ".zz";
      traits.how_it_starts = "has a header of two bytes";
      traits.has_signature = has_zlib_header;
      traits.encoder_clause = "RFC 1950, 2.3";
      break;
    case Framing::gzip:
      traits.suffix = ".gz";
      traits.how_it_starts = "starts with 1f 8b";
      traits.has_signature = has_gzip_magic;
      traits.encoder_clause = "RFC 1952, 2.3.1.2";
      traits.has_members = true;
      traits.allows_zero_padding = true;  // As tapes and block devices pad, and gzip allows.
      traits.has_header_fields = true;
      traits.vector_with_whole_header = "gzip-header/flg-28";
      break;
  }
  return traits;
}

Codec entry(Framing framing, std::string summary) {
  const bool is_64 = framing == Framing::deflate64;
  return {.name = std::string(name_of(framing)),
          .summary = std::move(summary),
          .traits = traits_of(framing),
          .levels = {1, 2, 3, 4, 5, 6, 7, 8, 9},
          .reference = side(framing, reference::encode, reference::decode, reference::encode,
                            reference::decode),
          .optimized = optimized_side(framing),
          .build_vectors = std::bind_front(deflate_vectors, framing),
          .large_vectors = [framing] { return large_deflate_vectors(framing); },
          .encoder_inputs = is_64 ? deflate64_encoder_inputs : deflate_encoder_inputs,
          .input_kinds = deflate_input_kinds,
          .explain =
              [framing](ByteView stream, const Settings& settings, std::ostream& listing) {
                list_deflate(framing, stream, settings, listing);
              },
          .assembler = is_64 ? deflate64_assembler : deflate_assembler,
          .grader = std::bind_front(grade_deflate, framing)};
}

}  // namespace

std::vector<Codec> deflate_codecs() {
  return {
      entry(Framing::deflate, "Deflate with no framing (RFC 1951)"),
      entry(Framing::zlib, "Deflate with an Adler-32 and preset dictionaries (RFC 1950)"),
      entry(Framing::gzip, "Deflate in members with a CRC-32 (RFC 1952)"),
      entry(Framing::deflate64, "Deflate with a 64 KiB window and longer matches (ZIP method 9)")};
}

}  // namespace lzcheck::conformance
