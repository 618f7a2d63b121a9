#include "research/papers/lzpp_measurements.hpp"

#include "conformance/registry/registry.hpp"
#include "optimized/lzpp/substring_finder.hpp"
#include "reference/lzpp/encode.hpp"
#include "reference/lzpp/exclusions.hpp"
#include "reference/lzpp/three_byte_table.hpp"

namespace lzcheck::research {
namespace {

using conformance::find_codec;

namespace lzpp = reference::lzpp;

/// The reference encoder, which can leave modifications out, with the optimized search.
double size_with(ByteView data, const lzpp::Modifications& modifications,
                 const lzpp::Observer& observer = {}) {
  optimized::lzpp::SubstringFinder finder(data);
  const auto longest = [&](std::size_t w) { return finder.longest(w); };
  return static_cast<double>(lzpp::encode(data, longest, modifications, observer).size());
}

/// Sections 1.1 to 1.4 do not change the parse, so each is worth what its field would take in
/// plain bits, less what it does take.
void add_savings(const lzpp::Record& record, LzppMeasurements& sizes) {
  sizes.without[2] += (2 - record.flag_bits) / 8;
  if (record.message.flag == lzpp::Flag::order_0) sizes.without[3] += (8 - record.value_bits) / 8;
  if (record.message.flag != lzpp::Flag::substring) return;
  const std::size_t length = record.message.length;
  const int index_bits =
      8 + (length >= 5 && record.w > 256 ? 8 : 0) + (length >= 6 && record.w > 65536 ? 5 : 0);
  sizes.without[0] += (index_bits - record.value_bits) / 8;
  sizes.without[1] += (16 - record.length_bits) / 8;
}

double size_by(std::string_view codec, ByteView data, const Settings& settings) {
  return static_cast<double>(find_codec(codec).optimized.encode(data, settings).size());
}

}  // namespace

LzppMeasurements& LzppMeasurements::operator+=(const LzppMeasurements& more) {
  original += more.original;
  lzpp += more.lzpp;
  gzip += more.gzip;
  small_lzss += more.small_lzss;
  large_lzss += more.large_lzss;
  for (std::size_t i = 0; i < without.size(); ++i) without[i] += more.without[i];
  lost_as_printed += more.lost_as_printed;
  return *this;
}

LzppMeasurements measure_lzpp(ByteView data) {
  LzppMeasurements sizes = {
      .original = static_cast<double>(data.size()),
      .gzip = size_by("gzip", data, {.level = 9}),
      .small_lzss =
          size_by("lzss", data, {.parameters = {{"window-bits", 12}, {"length-bits", 4}}}),
      .large_lzss =
          size_by("lzss", data, {.parameters = {{"window-bits", 16}, {"length-bits", 8}}})};

  std::size_t singles = 0;
  sizes.lzpp = size_with(data, {}, [&](const lzpp::Record& record) {
    add_savings(record, sizes);
    if (singles >= 2) {
      const ByteView before = data.first(record.w);
      const std::uint8_t next = record.bytes[0];
      if (lzpp::continuations(before, lzpp::table_bytes(before))[next]) ++sizes.lost_as_printed;
    }
    singles = record.message.length == 1 ? singles + 1 : 0;
  });
  for (std::size_t i = 0; i < 4; ++i) sizes.without[i] += sizes.lzpp;
  sizes.without[4] = size_with(data, {.three_byte_sequences = false});
  sizes.without[5] = size_with(data, {.substring_criterion = false});
  sizes.without[6] = size_with(data, {.continuity_criterion = false});
  sizes.without[7] = size_with(data, {.restricted_indexes = false});
  sizes.without[8] = size_with(data, {.order_1_contexts = false});
  return sizes;
}

}  // namespace lzcheck::research
