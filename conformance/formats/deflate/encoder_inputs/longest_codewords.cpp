// An encoder collects bits in a register, and empties it only as often as it believes the longest
// tokens require. These inputs put tokens with the longest codewords next to each other. Each fits
// one block of 16,383 tokens.

#include <fmt/core.h>

#include <numeric>
#include <utility>

#include "conformance/formats/deflate/encoder_inputs/families.hpp"
#include "conformance/vectors/encoder_inputs/patterns.hpp"
#include "reference/deflate/alphabets.hpp"
#include "support/text/escape.hpp"

namespace lzcheck::conformance::encoder_data {
namespace {

/// `total` symbols in random order. From `first` towards `commonest` their counts grow a
/// little faster than Fibonacci's numbers, so that each adds a level to the Huffman tree above
/// symbols that occur `rarest` times. `commonest` makes up the total.
std::vector<std::size_t> deep_tree_symbols(std::size_t total, std::size_t rarest, std::size_t first,
                                           std::size_t commonest, Random& random) {
  std::vector<std::size_t> symbols;
  std::size_t count = rarest;
  std::size_t previous = 1;
  for (std::size_t symbol = first; symbol != commonest && symbols.size() + 2 * count < total;
       symbol = first < commonest ? symbol + 1 : symbol - 1) {
    symbols.insert(symbols.end(), count, symbol);
    count += std::exchange(previous, count) + (count + 6) / 8;
  }
  symbols.resize(total, commonest);
  shuffle(symbols, random);
  return symbols;
}

/// Appends copies of 4 bytes or more so that a parser finds each as it was made.
class Copier {
 public:
  explicit Copier(ByteView start) {
    for (const std::uint8_t byte : start) push(byte);
  }

  const Bytes& data() const { return data_; }

  /// A source that was copied before would lose to its nearer copy. Five bytes across the seam that
  /// have occurred before could make a longer match.
  bool suits(std::size_t source) const {
    std::uint64_t recent = recent_;
    for (std::size_t i = 0; i < 4; ++i) {
      recent = recent << 8 | data_[source + i];
      if (seen_[hash_of_five(recent)]) return false;
    }
    return !copied_[source];
  }

  void copy(std::size_t source, std::size_t length) {
    for (std::size_t i = 0; i < length; ++i) {
      push(data_[source + i]);
      if (i + 4 <= length) copied_[source + i] = true;
    }
  }

 private:
  static constexpr unsigned hash_bits = 22;

  static std::size_t hash_of_five(std::uint64_t recent) {
    return static_cast<std::size_t>((recent << 24) * 0x9E3779B97F4A7C15 >> (64 - hash_bits));
  }

  void push(std::uint8_t byte) {
    data_.push_back(byte);
    copied_.push_back(false);
    recent_ = recent_ << 8 | byte;
    seen_[hash_of_five(recent_)] = true;
  }

  Bytes data_;
  std::uint64_t recent_ = 0;  ///< The last bytes of the data.
  std::vector<bool> copied_;
  std::vector<bool> seen_ = std::vector<bool>(std::size_t{1} << hash_bits);
};

/// Short, near matches with skewed lengths and distances, and among them `count` in a row that have
/// the rarest symbols and the most extra bits: up to 15 + 5 + 15 + 13 bits each.
Bytes longest_matches(std::size_t count, std::uint64_t seed) {
  constexpr std::size_t matches = 12000;
  constexpr std::size_t place = 28000;  // From here, the start is in the last range of distances.
  Random random(seed);
  const std::vector<std::size_t> lengths = deep_tree_symbols(matches, count + 1, 13, 2, random);
  const std::vector<std::size_t> distances = deep_tree_symbols(matches, count, 9, 23, random);
  Copier copier(without_matches(noise_between(4096, 64, 127, random), random));
  bool is_placed = false;
  for (std::size_t i = 0; i < matches; ++i) {
    if (!is_placed && copier.data().size() >= place) {
      for (std::size_t j = 0; j < count; ++j) copier.copy(1 + 170 * j, random.between(140, 160));
      is_placed = true;
    }
    const auto [extra_bits, base] = reference::distance_ranges.at(distances[i]);
    const std::size_t size = copier.data().size();
    std::size_t source = 0;
    for (int attempt = 0; attempt == 0 || (attempt < 50 && !copier.suits(source)); ++attempt)
      source = size - std::min(size, base + random.below(std::size_t{1} << extra_bits));
    // Two lengths share the commonest count. One alone would waste a level on a 1-bit codeword.
    const std::size_t length = reference::length_ranges.at(lengths[i]).base;
    copier.copy(source, length == 5 ? length - random.below(2) : length);
  }
  return copier.data();
}

/// Common literals, then 15 in a row that occur once each, then `after` more common ones. With
/// end-of-block, the 15 fill a subtree that is four levels deep.
Bytes longest_literals(std::size_t after, std::uint64_t seed) {
  Random random(seed);
  Bytes common = noise_between(14500, 0, 39, random);
  std::uint8_t value = 40;
  for (const std::size_t times : {20U, 24U, 48U, 76U, 128U, 208U, 320U})
    common.insert(common.end(), times, value++);
  Bytes data = without_matches(common, random);
  Bytes rare(15);
  std::iota(rare.begin(), rare.end(), value);
  data.insert(data.end() - static_cast<std::ptrdiff_t>(after), rare.begin(), rare.end());
  return data;
}

}  // namespace

void add_longest_codewords(Inputs& inputs) {
  // The more of them, the shorter their codewords. Variants start at other bits of the register.
  for (const auto& [count, variants] : {std::pair{1U, 4U}, {2U, 4U}, {4U, 1U}, {16U, 1U}}) {
    for (unsigned variant = 1; variant <= variants; ++variant) {
      inputs.push_back({fmt::format("longest/matches-{}-variant-{}", count, variant),
                        "Matches with the longest codewords and most extra bits: " +
                            with_commas(count) + " in a row",
                        longest_matches(count, 100 * count + variant)});
    }
  }
  inputs.push_back({"longest/literals-15", "15 literals in a row with 15-bit codewords",
                    longest_literals(5000, 0)});
  // They differ in how many bits the register holds when the last literals come.
  for (std::uint64_t seed = 1; seed <= 8; ++seed) {
    inputs.push_back({fmt::format("longest/literals-15-last-variant-{}", seed),
                      "The last 15 literals have 15-bit codewords", longest_literals(0, seed)});
  }
}

}  // namespace lzcheck::conformance::encoder_data
