#include "optimized/lzpp/substring_finder.hpp"

#include "optimized/assert.hpp"
#include "optimized/kernels/crc_polynomial.hpp"
#include "optimized/lzpp/format.hpp"

namespace lzcheck::optimized::lzpp {
namespace {

constexpr std::uint32_t list_size = 2048;

/// CRC-32 of four bytes, without its initial and final inversions. They would only XOR a constant
/// into every hash, which permutes the lists and changes no result.
std::size_t hash(const std::uint8_t* bytes) {
  const auto& slices = Crc32Polynomial::slices;
  return (slices[3][bytes[0]] ^ slices[2][bytes[1]] ^ slices[1][bytes[2]] ^ slices[0][bytes[3]]) &
         0xFFFF;
}

}  // namespace

SubstringFinder::SubstringFinder(ByteView data)
    : data_(data), finder_(data, {window, shortest_match, longest_match}) {
  if (data.size() <= list_size) return;
  rings_.resize(65536);
  std::uint32_t end = list_size;
  for (std::size_t position = 0; position + shortest_match <= data.size(); ++position) {
    Ring& ring = rings_[hash(&data[position])];
    if (++ring.entered != list_size + 1) continue;
    ring.start = end;
    end += list_size;
  }
  if (end == list_size) rings_.clear();
  for (Ring& ring : rings_) ring.entered = 0;
  positions_.resize(end);
}

Match SubstringFinder::longest(std::size_t position) {
  if (data_.size() - position < shortest_match) return {};
  return finder_.closest_longest(position, rings_.empty() ? position : reach_at(position));
}

/// The distance of the oldest position still on this position's list. The unused entries of a ring
/// that is not yet full read as position 0, which imposes no limit.
std::size_t SubstringFinder::reach_at(std::size_t position) {
  LZCHECK_ASSERT(position >= entered_, "positions never decrease");
  const std::uint8_t* const data = data_.data();
  for (std::size_t earlier = entered_; earlier < position; ++earlier) {
    Ring& ring = rings_[hash(data + earlier)];
    positions_[ring.start + ring.entered++ % list_size] = static_cast<std::uint32_t>(earlier);
  }
  entered_ = position;
  const Ring ring = rings_[hash(data + position)];
  return position - (ring.start == 0 ? 0 : positions_[ring.start + ring.entered % list_size]);
}

}  // namespace lzcheck::optimized::lzpp
