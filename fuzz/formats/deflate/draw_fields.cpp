#include "fuzz/formats/deflate/draw.hpp"
#include "support/samples/draws.hpp"

namespace lzcheck::fuzz::draft {
namespace {

std::size_t draw_field_size(std::size_t greatest, Random& random) {
  if (one_in(60, random)) return greatest - random.below(4);
  return boundary_biased(one_in(12, random) ? greatest : 20, random);
}

std::string draw_text(bool lenient, Random& random) {
  std::string text(draw_field_size(lenient ? 65538 : 4096, random), 'a');
  const std::size_t habit = random.below(lenient ? 3 : 2);
  for (char& letter : text) {
    letter = static_cast<char>(habit == 0   ? random.between('a', 'z')
                               : habit == 1 ? random.between(0xA0, 0xFF)
                                            : random.between(1, 0xFF));
  }
  return text;
}

/// The subfield id is one that no tool interprets.
Bytes draw_extra(Random& random) {
  constexpr std::size_t subfield_header = 4;
  Bytes extra;
  for (std::size_t left = random.below(4); left > 0 && extra.size() < 60000; --left) {
    const std::size_t size = draw_field_size(65535 - subfield_header - extra.size(), random);
    append(extra, conformance::flate::subfield("Lz", noise(size, random.next())));
  }
  return extra;
}

}  // namespace

conformance::flate::GzipFields draw_gzip_fields(bool lenient, Random& random) {
  conformance::flate::GzipFields fields;
  if (one_in(2, random)) return fields;
  fields.more_flags = one_in(3, random) ? 1 : 0;
  if (one_in(2, random)) fields.mtime = static_cast<std::uint32_t>(random.next());
  const bool is_undefined = lenient && one_in(2, random);
  fields.xfl = is_undefined ? any_byte(random) : 2 * static_cast<unsigned>(random.below(3));
  fields.os = is_undefined ? any_byte(random) : static_cast<unsigned>(random.below(14));
  if (one_in(3, random)) fields.extra = draw_extra(random);
  if (one_in(3, random)) fields.name = draw_text(lenient, random);
  if (one_in(3, random)) fields.comment = draw_text(lenient, random);
  fields.fhcrc = one_in(3, random);
  return fields;
}

conformance::flate::ZlibFields draw_zlib_fields(bool has_dictionary, Random& random) {
  conformance::flate::ZlibFields fields;
  if (one_in(3, random)) fields.cinfo = static_cast<unsigned>(random.below(8));
  fields.flevel = static_cast<unsigned>(random.below(4));
  const unsigned unchecked =
      fields.cinfo << 12 | fields.cm << 8 | fields.flevel << 6 | (has_dictionary ? 32U : 0U);
  if (unchecked % 31 == 0 && one_in(2, random)) fields.fcheck = 31;
  return fields;
}

}  // namespace lzcheck::fuzz::draft
