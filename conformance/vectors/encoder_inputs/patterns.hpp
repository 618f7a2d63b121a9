#pragma once

#include <initializer_list>
#include <utility>
#include <vector>

#include "support/samples/samples.hpp"

// What encoder inputs are made of, beyond support/samples.
namespace lzcheck::conformance::encoder_data {

Bytes joined(std::initializer_list<ByteView> parts);

/// `size` bytes from `start` on, or as many as there are.
Bytes slice(ByteView bytes, std::size_t start, std::size_t size);

/// std::shuffle differs from one library to the next.
template <class Item>
void shuffle(std::vector<Item>& items, Random& random) {
  for (std::size_t i = items.size(); i > 1; --i) std::swap(items[i - 1], items[random.below(i)]);
}

/// Orders the bytes so that hardly any three occur twice: matches would change the frequencies.
Bytes without_matches(Bytes bytes, Random& random);

/// Noise over the byte values from `least` to `greatest`.
Bytes noise_between(std::size_t size, std::uint8_t least, std::uint8_t greatest, Random& random);

/// Ever longer prefixes of `start`, each after `zeros` zeros. An encoder that aligns a candidate on
/// a later byte, or extends a match backwards, then finds zeros before the start of its buffer.
Bytes recurring_after_zeros(ByteView start, std::size_t zeros);

/// Records of small 32-bit numbers that change little, as in fonts and metafiles: mostly zeros.
Bytes binary_records(std::size_t size, std::uint64_t seed);

/// Copies of copies with single bytes between them, so that candidate matches overlap everywhere.
Bytes edited_copies(std::size_t size, std::uint64_t seed);

}  // namespace lzcheck::conformance::encoder_data
