#include "conformance/formats/deflate/listing/block_names.hpp"
#include "conformance/formats/recycling/prototypes.hpp"

#include <fmt/core.h>

#include <ostream>

#include "conformance/formats/recycling/vectors/vectors.hpp"
#include "conformance/listing/listing_words.hpp"
#include "conformance/registry/registry.hpp"
#include "optimized/recycling/decode.hpp"
#include "optimized/recycling/encode.hpp"
#include "optimized/recycling/optimal/encode.hpp"
#include "reference/recycling/decode.hpp"
#include "reference/recycling/encode.hpp"
#include "support/text/escape.hpp"

namespace lzcheck::conformance {
namespace {

using reference::recycling::Bits;
using reference::recycling::Distances;
using reference::recycling::Place;

/// The first few runs of equally spaced distances: "4 9..40 50..90/2 ...".
std::string list_of(const Distances& distances) {
  constexpr int most_runs = 8;
  std::string text;
  std::size_t first = 0;
  for (int runs = 0; first < distances.size() && runs < most_runs; ++runs) {
    const auto gap = [&](std::size_t index) { return distances[index + 1] - distances[index]; };
    std::size_t last = first;
    while (last + 1 < distances.size() && gap(last) == gap(first)) ++last;
    text += fmt::format(" {}", distances[first]);
    if (last < first + 5) {
      ++first;
      continue;
    }
    text += fmt::format("..{}", distances[last]);
    if (gap(first) > 1) text += fmt::format("/{}", gap(first));
    first = last + 1;
  }
  return first < distances.size() ? text + " ..." : text;
}

class Explainer final : public reference::recycling::Listener {
 public:
  explicit Explainer(std::ostream& listing) : listing_(listing) {}

  void block(const Place& place, reference::BlockType type, bool last) override {
    line(place, block_words(last, static_cast<unsigned>(type)));
  }

  void stored(const Place& place, std::uint32_t size) override {
    line(place, counted(size, "stored byte"));
  }

  void literal(const Place& place, std::uint8_t byte) override {
    line(place, "literal " + byte_words(byte));
  }

  void match(const Place& place, Match match, const Distances& eligible,
             const Bits& recycled) override {
    std::string bits;
    for (const bool bit : recycled) bits += bit ? '1' : '0';
    line(place, fmt::format("match length {} distance {}; {}:{}; recycles {}", match.length,
                            match.distance, counted(eligible.size(), "candidate"),
                            list_of(eligible), bits.empty() ? "nothing" : bits));
  }

  void block_end(const Place& place) override { line(place, "end of block"); }
  void stream_end(const Place& place) override { line(place, "end"); }

 private:
  void line(const Place& place, std::string_view text) {
    const std::string pending =
        place.pending > 0 ? fmt::format(" +{} recycled", place.pending) : "";
    listing_ << fmt::format("bit {}{}, data {}: {}\n", place.offset, pending, place.position, text);
  }

  std::ostream& listing_;
};

Implementation reference_side(RecyclingDesign design) {
  return {.encode =
              [design](ByteView data, const Settings& settings) {
                if (settings.level == max_level) {
                  throw UsageError("level max has no reference encoder; use --impl optimized");
                }
                return reference::recycling::encode(data, design);
              },
          .decode =
              [design](ByteView stream, const Settings& settings) {
                return reference::recycling::decode(stream, design, settings.max_output);
              }};
}

Implementation optimized_side(RecyclingDesign design) {
  return {.encode =
              [design](ByteView data, const Settings& settings) {
                return settings.level == max_level
                           ? optimized::recycling::encode_smallest(data, design)
                           : optimized::recycling::encode(data, design);
              },
          .decode =
              [design](ByteView stream, const Settings& settings) {
                return optimized::recycling::decode(stream, design, settings.max_output);
              }};
}

Codec entry(int number, std::string_view summary, std::vector<int> levels = {}) {
  const RecyclingDesign design = recycling_prototype(number);
  return {.name = fmt::format("recycle-{}", number),
          .summary = fmt::format("Bit recycling: {}", summary),
          .container_id = static_cast<std::uint8_t>(2 + number),
          .traits = {.plainest_family = "block"},
          .levels = std::move(levels),
          .reference = reference_side(design),
          .optimized = optimized_side(design),
          .build_vectors = std::bind_front(recycling_vectors, number),
          .explain = [design](ByteView stream, const Settings& settings, std::ostream& listing) {
            Explainer explainer(listing);
            reference::recycling::decode(stream, design, settings.max_output, explainer);
          }};
}

}  // namespace

std::vector<Codec> recycling_codecs() {
  return {entry(1, "15-bit distances, flat choice"),
          entry(2, "gzip's distance code, flat choice among the short distances"),
          entry(3, "gzip's distance code, flat choice"),
          entry(4, "full distance code, flat choice"),
          entry(5, "gzip's distance code, proportional choice", {max_level}),
          entry(6, "full distance code, proportional choice")};
}

}  // namespace lzcheck::conformance
