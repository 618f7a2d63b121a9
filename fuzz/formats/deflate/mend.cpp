#include "fuzz/formats/deflate/mend.hpp"

#include "conformance/formats/deflate/builder/sums.hpp"
#include "lzcheck/error.hpp"
#include "reference/deflate/checksums.hpp"
#include "reference/deflate/decode.hpp"

namespace lzcheck::fuzz::draft {
namespace {

using reference::Field;

/// The last element that a decoder read, and the data of the member that holds it.
struct Progress final : reference::Observer {
  void element(const reference::Element& element) override {
    last = element;
    if (element.field != Field::id1) return;
    member_start = element.start / 8;
    data.clear();
  }

  reference::Element last = {Field::padding, 0, 0};
  std::size_t member_start = 0;
  Bytes data;
};

void put_low_first(Bytes& stream, std::size_t at, std::size_t size, std::size_t value) {
  for (std::size_t i = 0; i < size && at + i < stream.size(); ++i) {
    stream[at + i] = static_cast<std::uint8_t>(value >> 8 * i);
  }
}

void put_adler32(Bytes& stream, std::size_t at, ByteView data) {
  put_low_first(stream, at, 4, conformance::flate::byte_swapped(reference::adler32(data)));
}

/// Returns whether there may be more to mend.
bool mend_last(const Progress& seen, Bytes& stream, ByteView dictionary) {
  const std::size_t at = seen.last.start / 8;
  switch (seen.last.field) {
    case Field::zlib_flg: {
      const unsigned flags = stream[1] & (dictionary.empty() ? 0xC0U : 0xE0U);
      stream[1] = static_cast<std::uint8_t>(flags + (31 - (256U * stream[0] + flags) % 31) % 31);
      return true;
    }
    case Field::dictid:
      put_adler32(stream, at, dictionary);
      return true;
    case Field::adler32:
      put_adler32(stream, at, seen.data);
      return false;
    case Field::crc16:
      put_low_first(stream, at, 2,
                    reference::crc32(ByteView(stream).first(at).subspan(seen.member_start)));
      return true;
    case Field::crc32:
      put_low_first(stream, at, 4, reference::crc32(seen.data));
      put_low_first(stream, at + 4, 4, seen.data.size());
      return at + 8 < stream.size();
    case Field::isize:
      put_low_first(stream, at, 4, seen.data.size());
      return at + 4 < stream.size();
    default:
      return false;
  }
}

}  // namespace

void mend_checksums(Framing framing, Bytes& stream, const Settings& settings) {
  if (is_bare(framing)) return;
  constexpr int most_faults = 4;  // Each costs a pass over the stream.
  for (int fault = 0; fault < most_faults; ++fault) {
    Progress seen;
    try {
      MemorySource source(stream);
      MemorySink sink(seen.data);
      reference::decode(framing, source, sink, settings, seen);
      return;
    } catch (const DataError& error) {
      if (error.kind() == ErrorKind::truncated) return;
      if (!mend_last(seen, stream, settings.dictionary)) return;
    }
  }
}

}  // namespace lzcheck::fuzz::draft
