#include "conformance/formats/deflate/builder/sums.hpp"

#include "optimized/kernels/checksums.hpp"

namespace lzcheck::conformance::flate {
namespace {

constexpr std::uint64_t adler_modulus = 65521;

// A CRC is a polynomial whose constant term is the highest bit.
constexpr std::uint32_t one = 1U << 31;
constexpr std::uint32_t crc_modulus = 0xEDB88320;

std::uint32_t product(std::uint32_t left, std::uint32_t right) {
  std::uint32_t sum = 0;
  for (; left != 0; left <<= 1) {
    if ((left & one) != 0) sum ^= right;
    right = right >> 1 ^ (right % 2 == 1 ? crc_modulus : 0);
  }
  return sum;
}

std::uint32_t shifted_by_bytes(std::uint32_t crc, std::uint64_t count) {
  for (std::uint32_t power = one >> 8; count != 0 && crc != 0; count /= 2) {
    if (count % 2 == 1) crc = product(crc, power);
    power = product(power, power);
  }
  return crc;
}

}  // namespace

Sums Sums::of(ByteView data) {
  return {optimized::crc32(data), optimized::adler32(data), data.size()};
}

Sums Sums::followed_by(const Sums& next) const {
  // Each of the later values of s1 is greater by the sum of the earlier bytes.
  const std::uint64_t byte_sum = adler32 % 65536 + adler_modulus - 1;
  const std::uint64_t s1 = (next.adler32 % 65536 + byte_sum) % adler_modulus;
  const std::uint64_t s2 =
      (adler32 / 65536 + next.adler32 / 65536 + next.size % adler_modulus * byte_sum) %
      adler_modulus;
  return {shifted_by_bytes(crc32, next.size) ^ next.crc32,
          static_cast<std::uint32_t>(s2 * 65536 + s1), size + next.size};
}

Sums Sums::repeated(std::uint64_t times) const {
  if (times == 0) return {};
  const Sums pairs = followed_by(*this).repeated(times / 2);
  return times % 2 == 1 ? pairs.followed_by(*this) : pairs;
}

Bytes with_crc32(Bytes data, std::uint32_t wanted) {
  std::uint32_t before = ~wanted;  // The register, run backwards over 32 bits.
  for (int bit = 0; bit < 32; ++bit) {
    before = (before & one) != 0 ? (before ^ crc_modulus) << 1 | 1 : before << 1;
  }
  const std::uint32_t patch = before ^ ~optimized::crc32(data);
  for (int shift = 0; shift < 32; shift += 8) {
    data.push_back(static_cast<std::uint8_t>(patch >> shift));
  }
  return data;
}

}  // namespace lzcheck::conformance::flate
