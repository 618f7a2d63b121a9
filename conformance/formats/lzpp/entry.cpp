#include <fmt/core.h>

#include <ostream>

#include "conformance/formats/lzpp/vectors/lzpp_vectors.hpp"
#include "conformance/registry/registry.hpp"
#include "optimized/lzpp/decode.hpp"
#include "optimized/lzpp/encode.hpp"
#include "reference/lzpp/decode.hpp"
#include "reference/lzpp/encode.hpp"
#include "support/text/escape.hpp"
#include "support/text/excerpt.hpp"

namespace lzcheck::conformance {
namespace {

namespace lzpp = reference::lzpp;

std::string describe(const lzpp::Message& message) {
  if (message.flag == lzpp::Flag::substring) {
    return fmt::format("match length {} distance {}", message.length, message.dn + 1);
  }
  if (message.flag == lzpp::Flag::three_bytes) return "three bytes";
  return message.flag == lzpp::Flag::order_0 ? "order-0 symbol" : "order-1 symbol";
}

std::string describe(const reference::SymbolSet& excluded) {
  Bytes symbols;
  for (std::size_t symbol = 0; symbol < excluded.size(); ++symbol) {
    if (excluded[symbol]) symbols.push_back(static_cast<std::uint8_t>(symbol));
  }
  return symbols.empty() ? "" : ", excluding " + excerpt(symbols, symbols.size());
}

void explain(ByteView stream, const Settings& settings, std::ostream& listing) {
  const std::size_t size = lzpp::declared_size(stream);
  listing << fmt::format("bit 0, data 0: header, {}\n", counted(size, "byte"));
  const Decoded decoded = lzpp::decode(stream, settings, [&](const lzpp::Record& record) {
    listing << fmt::format("bit {:.1f}, data {}: {} {}{} ({:.1f} bits)\n", record.start, record.w,
                           describe(record.message), excerpt(record.bytes),
                           describe(record.excluded),
                           record.flag_bits + record.length_bits + record.value_bits);
  });
  listing << fmt::format("bit {}, data {}: end\n", 8 * decoded.consumed, size);
}

}  // namespace

std::vector<Codec> lzpp_codecs() {
  return {{.name = "lzpp",
           .summary = "Pylak's LZPP: LZSS with a range coder, contexts and exclusions",
           .container_id = 13,
           .traits = {.plainest_family = "symbol"},
           .reference = {
               .encode = [](ByteView data, const Settings&) { return lzpp::encode(data); },
               .decode = [](ByteView stream,
                            const Settings& settings) { return lzpp::decode(stream, settings); }},
           .optimized = {.encode = [](ByteView data,
                                      const Settings&) { return optimized::lzpp::encode(data); },
                         .decode = optimized::lzpp::decode},
           .build_vectors = lzpp_vectors,
           .explain = explain}};
}

}  // namespace lzcheck::conformance
