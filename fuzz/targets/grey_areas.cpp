#include "fuzz/targets/grey_areas.hpp"

#include "lzcheck/error.hpp"
#include "reference/deflate/decode.hpp"

namespace lzcheck::fuzz {
namespace {

using reference::Field;

/// RFC 1952, 2.3.1.1: subfields, whose SI2 is not zero, fill the extra field exactly.
bool holds_subfields(ByteView extra) {
  while (extra.size() >= 4 && extra[1] != 0) {
    const std::size_t size = 4 + extra[2] + std::size_t{256} * extra[3];
    if (size > extra.size()) return false;
    extra = extra.subspan(size);
  }
  return extra.empty();
}

struct Watcher final : reference::Observer {
  void element(const reference::Element& element) override {
    const std::uint32_t value = element.value;
    if (element.field == Field::cmf) window = 256U << value / 16;
    if (element.field == Field::extra_byte) extra.push_back(static_cast<std::uint8_t>(value));
    found.idle_distance_codes |= element.field == Field::hdist && value + 1 > 30;
    found.any |= (element.field == Field::id1 && element.start > 0) || element.distance > window;
  }

  GreyAreas found;
  std::uint32_t window = reference::deflate_window;
  Bytes extra;
};

/// Faults that a good decoder need not look for.
bool is_optional(ErrorKind kind) {
  return kind == ErrorKind::header_checksum || kind == ErrorKind::bad_magic ||
         kind == ErrorKind::unknown_dictionary || kind == ErrorKind::unused_codeword;
}

}  // namespace

GreyAreas grey_areas_of(Framing framing, ByteView stream, const Settings& settings) {
  Watcher seen;
  bool grey_end = false;
  try {
    Bytes data;
    MemorySource source(stream);
    MemorySink sink(data);
    grey_end = reference::decode(framing, source, sink, settings, seen) < stream.size();
  } catch (const DataError& error) {
    grey_end = is_optional(error.kind()) || stream.empty();
  }
  seen.found.any |= grey_end || seen.found.idle_distance_codes || !holds_subfields(seen.extra);
  return seen.found;
}

}  // namespace lzcheck::fuzz
