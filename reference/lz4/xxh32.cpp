#include "reference/lz4/xxh32.hpp"

#include <bit>

#include "reference/bytewise/byte_input.hpp"

namespace lzcheck::reference::lz4 {
namespace {

constexpr std::uint32_t prime_1 = 0x9E3779B1;
constexpr std::uint32_t prime_2 = 0x85EBCA77;
constexpr std::uint32_t prime_3 = 0xC2B2AE3D;
constexpr std::uint32_t prime_4 = 0x27D4EB2F;
constexpr std::uint32_t prime_5 = 0x165667B1;
constexpr std::size_t stripe_size = 16;

std::uint32_t first_lane(ByteView bytes) {
  return static_cast<std::uint32_t>(little_endian_value(bytes.first(4)));
}

}  // namespace

// Step 1.
Xxh32::Xxh32() : accumulators_({prime_1 + prime_2, prime_2, 0, 0 - prime_1}) {}

// Step 2.
void Xxh32::add(ByteView bytes) {
  length_ += bytes.size();
  for (const std::uint8_t byte : bytes) {
    stripe_.push_back(byte);
    if (stripe_.size() < stripe_size) continue;
    ByteView lanes = stripe_;
    for (std::uint32_t& accumulator : accumulators_) {
      accumulator = std::rotl(accumulator + first_lane(lanes) * prime_2, 13) * prime_1;
      lanes = lanes.subspan(4);
    }
    stripe_.clear();
  }
}

std::uint32_t Xxh32::digest() const {
  // Step 3, or the special case of step 1.
  const auto [first, second, third, fourth] = accumulators_;
  std::uint32_t sum = length_ < stripe_size ? prime_5
                                            : std::rotl(first, 1) + std::rotl(second, 7) +
                                                  std::rotl(third, 12) + std::rotl(fourth, 18);
  // Step 4.
  sum += static_cast<std::uint32_t>(length_);
  // Step 5.
  ByteView rest = stripe_;
  for (; rest.size() >= 4; rest = rest.subspan(4))
    sum = std::rotl(sum + first_lane(rest) * prime_3, 17) * prime_4;
  for (const std::uint8_t byte : rest) sum = std::rotl(sum + byte * prime_5, 11) * prime_1;
  // Step 6.
  sum = (sum ^ sum >> 15) * prime_2;
  sum = (sum ^ sum >> 13) * prime_3;
  return sum ^ sum >> 16;
}

std::uint32_t xxh32(ByteView bytes) {
  Xxh32 hash;
  hash.add(bytes);
  return hash.digest();
}

}  // namespace lzcheck::reference::lz4
