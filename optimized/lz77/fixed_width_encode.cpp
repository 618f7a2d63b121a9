// The encoders of lz77 and lzss: a greedy parse by MatchFinder, with each message assembled in a
// register and written by one store.
#include <bit>
#include <cstring>

#include "optimized/assert.hpp"
#include "optimized/lz77/fixed_width.hpp"
#include "optimized/lz77/match_finder.hpp"
#include "optimized/payload_limit.hpp"

namespace lzcheck::optimized {
namespace {

/// Writes a whole message with one store. A message has at most 44 bits, so it fits in a word
/// beside the 7 that may be pending.
class MessagePacker {
 public:
  /// Refuses data that is too long before anything is allocated for it.
  explicit MessagePacker(ByteView data) {
    check_payload_limit(data);
    bytes_.resize(data.size() / 2 + 2 * sizeof pending_);
  }

  void put(std::uint64_t message, unsigned bits) {
    static_assert(std::endian::native == std::endian::little);
    if (bytes_.size() - size_ < sizeof pending_) bytes_.resize(bytes_.size() * 3 / 2);
    LZCHECK_ASSERT(bits <= 44 && message >> bits == 0, "the message fits in the word");
    pending_ |= message << pending_bits_;
    pending_bits_ += bits;
    std::memcpy(bytes_.data() + size_, &pending_, sizeof pending_);
    size_ += pending_bits_ / 8;
    pending_ >>= pending_bits_ & ~7U;
    pending_bits_ %= 8;
  }

  /// The last store has already written the pending bits, with zeros after them.
  Bytes finish() && {
    bytes_.resize(size_ + (pending_bits_ > 0 ? 1 : 0));
    return std::move(bytes_);
  }

 private:
  Bytes bytes_;
  std::size_t size_ = 0;
  std::uint64_t pending_ = 0;
  unsigned pending_bits_ = 0;
};

}  // namespace

Bytes encode_lz77(ByteView data, const FixedFields& fields) {
  MessagePacker packer(data);
  const unsigned match_bits = fields.window_bits + fields.length_bits;
  MatchFinder finder(data.first(data.empty() ? 0 : data.size() - 1),
                     {(1U << fields.window_bits) - 1, 1, (1U << fields.length_bits) - 1});
  for (std::size_t position = 0; position < data.size(); ++position) {
    const Match match = finder.closest_longest(position);
    position += match.length;
    packer.put(match.distance | std::uint64_t{match.length} << fields.window_bits |
                   std::uint64_t{data[position]} << match_bits,
               match_bits + 8);
  }
  packer.put(std::uint64_t{1} << fields.window_bits, match_bits);
  return std::move(packer).finish();
}

Bytes encode_lzss(ByteView data, const FixedFields& fields) {
  MessagePacker packer(data);
  const unsigned length_shift = 1 + fields.window_bits;
  MatchFinder finder(data, {(1U << fields.window_bits) - 1, fields.min_length,
                            fields.min_length + (1U << fields.length_bits) - 1});
  for (std::size_t position = 0; position < data.size();) {
    const Match match = finder.closest_longest(position);
    if (match.length == 0) {
      packer.put(std::uint64_t{data[position++]} << 1, 9);
      continue;
    }
    packer.put(
        1 | match.distance << 1 | std::uint64_t{match.length - fields.min_length} << length_shift,
        length_shift + fields.length_bits);
    position += match.length;
  }
  packer.put(1, length_shift);
  return std::move(packer).finish();
}

}  // namespace lzcheck::optimized
