#include "conformance/formats/deflate/listing/deflate_lister.hpp"
#include "conformance/formats/deflate/vectors/families.hpp"
#include "conformance/registry/registry.hpp"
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

Codec entry(Framing framing, std::string summary) {
  return {.name = std::string(name_of(framing)),
          .summary = std::move(summary),
          .framing = framing,
          .levels = {1, 2, 3, 4, 5, 6, 7, 8, 9},
          .reference = side(framing, reference::encode, reference::decode, reference::encode,
                            reference::decode),
          .optimized = side(framing, optimized::encode, optimized::decode, optimized::encode,
                            optimized::decode),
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
