#include <fmt/core.h>

#include <ostream>

#include "conformance/formats/deflate/listing/block_names.hpp"
#include "conformance/formats/substring/vectors/substring_vectors.hpp"
#include "conformance/listing/listing_words.hpp"
#include "conformance/registry/registry.hpp"
#include "optimized/substring/decode.hpp"
#include "optimized/substring/encode.hpp"
#include "reference/substring/decode.hpp"
#include "reference/substring/encode.hpp"
#include "support/text/escape.hpp"

namespace lzcheck::conformance {
namespace {

using reference::substring::Place;

unsigned window_bits(const Settings& settings) { return settings.parameters.at("window-bits"); }

Implementation side(Bytes (*encode)(ByteView, unsigned),
                    Decoded (*decode)(ByteView, unsigned, std::uint64_t)) {
  return {.encode = [=](ByteView data,
                        const Settings& settings) { return encode(data, window_bits(settings)); },
          .decode =
              [=](ByteView stream, const Settings& settings) {
                return decode(stream, window_bits(settings), settings.max_output);
              }};
}

class Lister final : public reference::substring::Listener {
 public:
  explicit Lister(std::ostream& listing) : listing_(listing) {}

  void block(Place place, bool last, unsigned type) override {
    line(place, block_words(last, type));
  }

  void stored(Place place, std::uint32_t length) override {
    line(place, counted(length, "stored byte"));
  }

  void literal(Place place, std::uint8_t byte) override {
    line(place, "literal " + byte_words(byte));
  }

  void match(Place place, const reference::substring::Symbol& symbol,
             std::size_t symbols) override {
    line(place, fmt::format("match length {} codeword {} (1 of {}, weight {}, closest distance {})",
                            symbol.bytes.size(), symbol.codeword.empty() ? "none" : symbol.codeword,
                            symbols, symbol.weight, symbol.closest));
  }

  void block_end(Place place) override { line(place, "end of block"); }

 private:
  void line(Place place, const std::string& text) {
    listing_ << fmt::format("bit {}, data {}: {}\n", place.bit, place.position, text);
  }

  std::ostream& listing_;
};

void explain(ByteView stream, const Settings& settings, std::ostream& listing) {
  Lister lister(listing);
  reference::substring::decode(stream, window_bits(settings), settings.max_output, lister);
}

}  // namespace

std::vector<Codec> substring_codecs() {
  return {{.name = "substring",
           .summary = "Deflate with a Huffman code of the window's substrings for distances",
           .container_id = 9,
           .traits = {.plainest_family = "block"},
           .parameters = {{"window-bits", "the window has 2^N bytes", 1, 15, 8}},
           .reference = side(reference::substring::encode, reference::substring::decode),
           .optimized = side(optimized::substring::encode, optimized::substring::decode),
           .build_vectors = [](const Wanted& wanted) { return substring_vectors(wanted); },
           .vectors_for =
               [](const Parameters& given, const Wanted& wanted) {
                 return substring_vectors(wanted, given.at("window-bits"));
               },
           .stored_payload = stored_substring_payload,
           .explain = explain}};
}

}  // namespace lzcheck::conformance
