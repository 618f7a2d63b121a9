#include "support/samples/samples.hpp"

#include <string>

namespace lzcheck::inline support {
namespace {

/// A number under 2^`bits` whose logarithm is about evenly spread.
std::size_t skewed(Random& random, std::size_t bits) {
  const std::size_t chosen_bits = random.between(0, bits);
  return random.below(std::size_t{1} << chosen_bits);
}

void append_word(Bytes& text, std::size_t rank) {
  constexpr std::string_view consonants = "tnsrhldcmfpgwbvk";
  constexpr std::string_view vowels = "eeaaoiiu";
  Random spelling(rank);
  const std::size_t length = spelling.between(2, rank < 32 ? 4 : 9);
  for (std::size_t i = 0; i < length; ++i) {
    const bool vowel = (i + rank) % 2 == 0;
    const std::string_view letters = vowel ? vowels : consonants;
    text.push_back(static_cast<std::uint8_t>(letters[spelling.below(letters.size())]));
  }
}

Bytes stretch(Random& random, ByteView earlier) {
  const std::size_t size = 1 + skewed(random, 12);
  const std::size_t variety = random.between(1, 9);
  const std::uint64_t seed = random.next();
  switch (random.below(earlier.empty() ? 5 : 8)) {
    case 0:
      return noise(size, seed);
    case 1:
      return alphabet_noise(size, variety, seed);
    case 2:
      return periodic(size, noise(variety, seed));
    case 3:
      return prose(size, seed);
    case 4:
      return broken_runs(size, 40 * variety, seed);
    default:
      return periodic(size, earlier.last(1 + skewed(random, 17) % earlier.size()));
  }
}

}  // namespace

Bytes noise(std::size_t size, std::uint64_t seed) {
  Random random(seed);
  Bytes bytes(size);
  for (std::uint8_t& byte : bytes) byte = static_cast<std::uint8_t>(random.next());
  return bytes;
}

Bytes alphabet_noise(std::size_t size, std::size_t symbols, std::uint64_t seed) {
  Random random(seed);
  Bytes bytes(size);
  for (std::uint8_t& byte : bytes) byte = static_cast<std::uint8_t>('a' + random.below(symbols));
  return bytes;
}

Bytes periodic(std::size_t size, ByteView pattern) {
  Bytes bytes(size);
  for (std::size_t i = 0; i < size; ++i) {
    bytes[i] = i < pattern.size() ? pattern[i] : bytes[i - pattern.size()];
  }
  return bytes;
}

Bytes prose(std::size_t size, std::uint64_t seed) {
  Random random(seed);
  Bytes text;
  while (text.size() < size) {
    append_word(text, skewed(random, 14));
    const std::size_t gap = random.below(24);
    append(text, as_bytes(gap == 0 ? ".\n" : gap == 1 ? ", " : " "));
  }
  text.resize(size);
  return text;
}

Bytes broken_runs(std::size_t size, std::size_t longest, std::uint64_t seed) {
  Random random(seed);
  Bytes bytes;
  while (bytes.size() < size) {
    bytes.resize(bytes.size() + random.between(0, longest));
    bytes.push_back(static_cast<std::uint8_t>(random.below(3)));
  }
  bytes.resize(size);
  return bytes;
}

Bytes medley(std::size_t size, std::uint64_t seed) {
  Random random(seed);
  Bytes bytes;
  while (bytes.size() < size) append(bytes, stretch(random, bytes));
  bytes.resize(size);
  return bytes;
}

}  // namespace lzcheck::inline support
