#include <fmt/core.h>

#include <ostream>

#include "conformance/formats/lz77/vectors/fixed_width_vectors.hpp"
#include "conformance/listing/listing_words.hpp"
#include "conformance/registry/registry.hpp"
#include "optimized/lz77/fixed_width.hpp"
#include "reference/lz77/fixed_width.hpp"

namespace lzcheck::conformance {
namespace {

FixedFields fields_of(const Settings& settings) {
  const Parameters& values = settings.parameters;
  return {values.at("window-bits"), values.at("length-bits"),
          values.contains("min-length") ? values.at("min-length") : 1};
}

std::vector<Vector> vectors_for(FixedFormat format, const Parameters& parameters,
                                const Wanted& wanted) {
  return fixed_width_vectors(format, wanted, fields_of({.parameters = parameters}));
}

/// `more` is what the decoder takes after the output limit.
template <class Encode, class Decode, class... More>
Implementation side(Encode encode, Decode decode, More... more) {
  return {.encode = [=](ByteView data,
                        const Settings& settings) { return encode(data, fields_of(settings)); },
          .decode =
              [=](ByteView stream, const Settings& settings) {
                return decode(stream, fields_of(settings), settings.max_output, more...);
              }};
}

std::string describe(const reference::FixedMessage& message) {
  const auto [length, distance] = message.match;
  std::string text = length > 0 ? fmt::format("match length {} distance {}", length, distance) : "";
  if (!message.byte) return text.empty() ? "end" : text;
  return text + (length > 0 ? ", then " : "literal ") + byte_words(*message.byte);
}

decltype(Codec::explain) explainer(decltype(&reference::decode_lz77) decode) {
  return [decode](ByteView stream, const Settings& settings, std::ostream& listing) {
    decode(stream, fields_of(settings), settings.max_output,
           [&](const reference::FixedMessage& message, std::size_t position) {
             listing << fmt::format("bit {}, data {}: {}\n", message.bit_offset, position,
                                    describe(message));
           });
  };
}

}  // namespace

std::vector<Codec> lz77_codecs() {
  const Parameter window = {"window-bits", "bits of a distance; the window is 2^N - 1", 1, 20, 12};
  const Parameter length = {"length-bits", "bits of a length", 1, 16, 4};
  const Parameter shortest = {"min-length", "the shortest match", 1, 255, 3};
  const reference::FixedObserver nobody;
  return {{.name = "lz77",
           .summary = "Triples of distance, length and next byte, in fixed-width fields",
           .container_id = 1,
           .traits = {.plainest_family = "literal"},
           .parameters = {window, length},
           .reference = side(reference::encode_lz77, reference::decode_lz77, nobody),
           .optimized = side(optimized::encode_lz77, optimized::decode_lz77),
           .build_vectors =
               [](const Wanted& wanted) { return fixed_width_vectors(FixedFormat::lz77, wanted); },
           .vectors_for = std::bind_front(vectors_for, FixedFormat::lz77),
           .explain = explainer(reference::decode_lz77)},
          {.name = "lzss",
           .summary = "A flag, then a literal or a match, in fixed-width fields",
           .container_id = 2,
           .traits = {.plainest_family = "literal"},
           .parameters = {window, length, shortest},
           .reference = side(reference::encode_lzss, reference::decode_lzss, nobody),
           .optimized = side(optimized::encode_lzss, optimized::decode_lzss),
           .build_vectors =
               [](const Wanted& wanted) { return fixed_width_vectors(FixedFormat::lzss, wanted); },
           .vectors_for = std::bind_front(vectors_for, FixedFormat::lzss),
           .explain = explainer(reference::decode_lzss)}};
}

}  // namespace lzcheck::conformance
