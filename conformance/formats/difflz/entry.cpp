#include <fmt/core.h>

#include <ostream>

#include "conformance/formats/difflz/vectors/difflz_vectors.hpp"
#include "conformance/registry/registry.hpp"
#include "optimized/difflz/decode.hpp"
#include "optimized/difflz/encode.hpp"
#include "reference/difflz/decode.hpp"
#include "reference/difflz/encode.hpp"
#include "support/text/excerpt.hpp"

namespace lzcheck::conformance {
namespace {

void explain(DifflzVariant variant, ByteView stream, const Settings& settings,
             std::ostream& listing) {
  const auto list = [&](const reference::difflz::Phrase& phrase) {
    listing << fmt::format(
        "bit {:.1f}, data {}: displacement {} length {} mismatches {} {} ({:.1f} + {:.1f} bits)\n",
        phrase.start, phrase.position, phrase.displacement, phrase.bytes.size(), phrase.mismatches,
        excerpt(phrase.bytes), phrase.displacement_bits, phrase.data_bits);
  };
  const Decoded decoded = reference::difflz::decode(variant, stream, settings, list);
  listing << fmt::format("bit {}, data {}: end\n", 8 * decoded.consumed, decoded.data.size());
}

Codec entry(DifflzVariant variant, std::uint8_t container_id, std::string summary) {
  return {.name = std::string(name_of(variant)),
          .summary = std::move(summary),
          .container_id = container_id,
          .traits = {.plainest_family = "phrase"},
          .reference = {
              .encode = [=](ByteView data,
                            const Settings&) { return reference::difflz::encode(variant, data); },
              .decode =
                  [=](ByteView stream, const Settings& settings) {
                    return reference::difflz::decode(variant, stream, settings);
                  }},
          .optimized = {
              .encode = [=](ByteView data,
                            const Settings&) { return optimized::difflz::encode(variant, data); },
              .decode =
                  [=](ByteView stream, const Settings& settings) {
                    return optimized::difflz::decode(variant, stream, settings);
                  }},
          .build_vectors = std::bind_front(difflz_vectors, variant),
          .explain = std::bind_front(explain, variant)};
}

}  // namespace

std::vector<Codec> difflz_codecs() {
  return {entry(DifflzVariant::overrun, 10,
                "Fenwick's differential Ziv-Lempel: a phrase ends with its first mismatch"),
          entry(DifflzVariant::no_overrun, 11,
                "Differential Ziv-Lempel in which the next displacement ends a phrase"),
          entry(DifflzVariant::vq, 12,
                "Differential Ziv-Lempel in which a phrase goes on through mismatches")};
}

}  // namespace lzcheck::conformance
