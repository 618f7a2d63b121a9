#include "reference/lzpp/encode.hpp"

#include "reference/lzpp/hash_table.hpp"
#include "reference/lzpp/three_byte_table.hpp"
#include "reference/lzpp/writer.hpp"
#include "reference/payload_size.hpp"

namespace lzcheck::reference::lzpp {
namespace {

/// 2.2, step 2: a substring, else a three-byte sequence, else a single symbol.
Message choose(ByteView data, const Writer& writer, Match match,
               const Modifications& modifications) {
  const std::size_t w = writer.w();
  if (match.length >= min_dl) {  // 2.1.1
    const std::size_t maxl = match.length;
    const std::size_t dn = match.distance - 1;
    if ((maxl == 4 && dn < 256) || (maxl == 5 && dn < 65536) || maxl >= 6 ||
        !modifications.restricted_indexes) {
      return {Flag::substring, maxl, dn};
    }
  }
  if (modifications.three_byte_sequences && data.size() - w >= 3 &&
      is_in_table(data.first(w), data.subspan(w, 3))) {  // 2.1.2
    return {Flag::three_bytes, 3};
  }
  return writer.single_symbol();
}

}  // namespace

Bytes encode(ByteView data) {
  HashTable table(data);
  return encode(data, [&](std::size_t w) { return table.longest(w); }, {});
}

Bytes encode(ByteView data, const LongestSubstring& longest, const Modifications& modifications,
             const Observer& observer) {
  check_payload_size(data);
  Writer writer(data, modifications);
  while (writer.w() < data.size()) {
    const Record record = writer.write(choose(data, writer, longest(writer.w()), modifications));
    if (observer) observer(record);
  }
  return writer.payload();
}

}  // namespace lzcheck::reference::lzpp
