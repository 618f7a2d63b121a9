#include "support/samples/samples.hpp"

#include <array>
#include <string>

#include "support/samples/mixer.hpp"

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

/// `earlier` bytes come before it.
Stretch medley_stretch(std::size_t earlier, Random& random) {
  using enum Stretch::Kind;
  constexpr std::array kinds = {noise, letters, period, prose, runs, copy, copy, copy};
  const std::size_t size = 1 + skewed(random, 12);
  const std::size_t variety = random.between(1, 9);
  const std::uint64_t seed = random.next();
  const Stretch::Kind kind = kinds.at(random.below(earlier == 0 ? 5 : 8));
  if (kind == copy) return {copy, size, 1 + skewed(random, 17) % earlier};
  return {kind, size, kind == runs ? 40 * variety : variety, seed};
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
  while (bytes.size() < size) append_stretch(bytes, medley_stretch(bytes.size(), random));
  bytes.resize(size);
  return bytes;
}

}  // namespace lzcheck::inline support
