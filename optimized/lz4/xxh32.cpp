// Each of the four lanes is a chain of an addition, a rotation and a multiplication, so the speed
// is that chain's latency. Vectors only lengthen it: their multiplication is slower, and most lack
// a rotation. The lanes therefore stay in general registers.
#include "optimized/lz4/xxh32.hpp"

#include <algorithm>
#include <bit>

#include "optimized/kernels/word.hpp"

namespace lzcheck::optimized::lz4 {
namespace {

constexpr std::array<std::uint32_t, 5> primes = {0x9E3779B1, 0x85EBCA77, 0xC2B2AE3D, 0x27D4EB2F,
                                                 0x165667B1};

using Lanes = std::array<std::uint32_t, 4>;

/// Takes in the whole stripes, and returns the bytes after them.
ByteView add_stripes(Lanes& result, ByteView bytes) {
  Lanes lanes = result;
  const std::uint8_t* at = bytes.data();
  for (const std::uint8_t* const end = at + bytes.size() / 16 * 16; at != end; at += 16) {
#pragma GCC unroll 4
    for (std::size_t i = 0; i < 4; ++i) {
      std::uint32_t lane = lanes[i] + number_at<std::uint32_t>(at + 4 * i) * primes[1];
      asm("" : "+r"(lane));  // Keeps the compiler from making a vector of the four.
      lanes[i] = std::rotl(lane, 13) * primes[0];
    }
  }
  result = lanes;
  return bytes.last(bytes.size() % 16);
}

std::uint32_t finish(const Lanes& lanes, std::uint64_t size, ByteView tail) {
  std::uint32_t hash = static_cast<std::uint32_t>(size) +
                       (size < 16 ? primes[4]
                                  : std::rotl(lanes[0], 1) + std::rotl(lanes[1], 7) +
                                        std::rotl(lanes[2], 12) + std::rotl(lanes[3], 18));
  std::size_t at = 0;
  for (; at + 4 <= tail.size(); at += 4)
    hash = std::rotl(hash + number_at<std::uint32_t>(&tail[at]) * primes[2], 17) * primes[3];
  for (; at < tail.size(); ++at) hash = std::rotl(hash + tail[at] * primes[4], 11) * primes[0];
  hash = (hash ^ hash >> 15) * primes[1];
  hash = (hash ^ hash >> 13) * primes[2];
  return hash ^ hash >> 16;
}

}  // namespace

void Xxh32::add(ByteView bytes) {
  const std::size_t held = size_ % 16;
  size_ += bytes.size();
  if (held > 0) {
    const std::size_t count = std::min(16 - held, bytes.size());
    std::copy_n(bytes.data(), count, &partial_[held]);
    if (held + count < 16) return;
    add_stripes(lanes_, partial_);
    bytes = bytes.subspan(count);
  }
  std::ranges::copy(add_stripes(lanes_, bytes), partial_.begin());
}

std::uint32_t Xxh32::digest() const {
  return finish(lanes_, size_, ByteView(partial_).first(size_ % 16));
}

std::uint32_t xxh32(ByteView bytes) {
  Lanes lanes = {primes[0] + primes[1], primes[1], 0, 0 - primes[0]};
  const ByteView tail = add_stripes(lanes, bytes);
  return finish(lanes, bytes.size(), tail);
}

}  // namespace lzcheck::optimized::lz4
