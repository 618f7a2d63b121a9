#include "conformance/listing/deflate_lister.hpp"
#include "conformance/registry.hpp"
#include "conformance/vectors/deflate/families.hpp"
#include "optimized/deflate/decode.hpp"
#include "optimized/deflate/encode.hpp"
#include "reference/deflate/decode.hpp"
#include "reference/deflate/encode.hpp"

namespace lzcheck::conformance {
namespace {

Implementation reference_side(Framing framing) {
  return {.encode =
              [framing](ByteView data, const Settings& settings) {
                return reference::encode(framing, data, settings);
              },
          .decode =
              [framing](ByteView stream, const Settings& settings) {
                return reference::decode(framing, stream, settings);
              },
          .encode_stream =
              [framing](Source& input, Sink& output, const Settings& settings) {
                reference::encode(framing, input, output, settings);
              },
          .decode_stream =
              [framing](Source& input, Sink& output, const Settings& settings) {
                return reference::decode(framing, input, output, settings);
              }};
}

Implementation optimized_side(Framing framing) {
  return {.encode =
              [framing](ByteView data, const Settings& settings) {
                return optimized::encode(framing, data, settings);
              },
          .decode =
              [framing](ByteView stream, const Settings& settings) {
                return optimized::decode(framing, stream, settings);
              },
          .encode_stream =
              [framing](Source& input, Sink& output, const Settings& settings) {
                optimized::encode(framing, input, output, settings);
              },
          .decode_stream =
              [framing](Source& input, Sink& output, const Settings& settings) {
                return optimized::decode(framing, input, output, settings);
              }};
}

Codec entry(Framing framing, std::string summary) {
  return {.name = std::string(name_of(framing)),
          .summary = std::move(summary),
          .framing = framing,
          .levels = {1, 2, 3, 4, 5, 6, 7, 8, 9},
          .reference = reference_side(framing),
          .optimized = optimized_side(framing),
          .vectors = [framing] { return deflate_vectors(framing); },
          .large_vectors = [framing] { return large_deflate_vectors(framing); },
          .explain =
              [framing](ByteView stream, const Settings& settings, std::ostream& listing) {
                list_deflate(framing, stream, settings, listing);
              }};
}

}  // namespace

std::vector<Codec> deflate_codecs() {
  return {entry(Framing::deflate, "Deflate with no framing (RFC 1951)"),
          entry(Framing::zlib, "Deflate with an Adler-32 and preset dictionaries (RFC 1950)"),
          entry(Framing::gzip, "Deflate in members with a CRC-32 (RFC 1952)")};
}

}  // namespace lzcheck::conformance
