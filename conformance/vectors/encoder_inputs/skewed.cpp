#include <fmt/core.h>

#include <array>

#include "conformance/vectors/encoder_inputs/families.hpp"
#include "conformance/vectors/encoder_inputs/patterns.hpp"

namespace lzcheck::conformance::encoder_data {
namespace {

/// `count` numbers that start 1, 2, 3, 5. With end-of-block as a further 1, they make the deepest
/// Huffman tree that so few symbols can.
std::vector<std::size_t> fibonacci(std::size_t count) {
  std::vector<std::size_t> numbers = {1, 2};
  while (numbers.size() < count) numbers.push_back(numbers.back() + numbers[numbers.size() - 2]);
  return numbers;
}

/// Rare bytes with Fibonacci frequencies, below common ones that make the tree deeper still. The
/// `last` rarest come at the end.
Bytes skewed_literals(std::size_t rare, std::size_t each_common, std::uint8_t last,
                      Random& random) {
  Bytes body;
  Bytes tail;
  std::uint8_t value = 0;
  for (const std::size_t count : fibonacci(rare)) {
    Bytes& part = value < last ? tail : body;
    part.insert(part.begin(), count, value++);
  }
  for (int i = 0; i < 48; ++i) body.insert(body.end(), each_common, value++);
  return joined({without_matches(body, random), tail});
}

/// Matches whose distance symbols grow in frequency a little faster than Fibonacci's numbers, so
/// that the tree stays as deep if an encoder misses some. Two symbols share each doubling of the
/// distance, as in Deflate and many later formats.
Bytes skewed_distances(Random& random) {
  constexpr std::size_t rarest = 7;
  std::vector<std::size_t> symbols = {rarest, rarest + 1};
  for (std::size_t step = 2, count = 3; step < 17; ++step, count += count * 3 / 4) {
    symbols.insert(symbols.end(), count, rarest + step);
  }
  shuffle(symbols, random);

  // The data is made of cells. None is copied twice, or its copy would be the closer match, and no
  // copy goes on as its source does.
  constexpr std::size_t cell = 4;
  Bytes data = without_matches(noise(4096, 2), random);
  std::vector<bool> copied(data.size() / cell + symbols.size());
  std::size_t last_source = 0;
  for (const std::size_t symbol : symbols) {
    const std::size_t extra_bits = symbol / 2 - 1;
    const std::size_t base = ((2 + symbol % 2) << extra_bits) + 1;
    std::size_t source = 0;
    bool suits = false;
    for (int attempt = 0; attempt < 2000 && !suits; ++attempt) {
      source = (data.size() - base - random.below(std::size_t{1} << extra_bits)) / cell;
      suits = !copied[source] && data[source * cell] != data[(last_source + 1) * cell];
    }
    copied[source] = true;
    last_source = source;
    append(data, suits ? to_bytes(ByteView(data).subspan(source * cell, cell))
                       : noise(cell, data.size()));
  }
  return data;
}

}  // namespace

void add_skewed(Inputs& inputs) {
  Random random(2);
  for (const auto& [rare, each_common] :
       {std::pair{11U, 200U}, {12U, 300U}, {13U, 550U}, {14U, 1100U}}) {
    inputs.push_back({fmt::format("skewed/{}-rare-literals", rare),
                      "Frequencies whose Huffman code has to be cut down to 15 bits",
                      skewed_literals(rare, each_common, 0, random)});
    inputs.push_back({fmt::format("skewed/{}-rare-literals-last", rare),
                      "Frequencies that need 15-bit codewords, with those at the very end",
                      skewed_literals(rare, each_common, 2, random)});
  }
  Bytes pure;
  std::uint8_t value = 0;
  for (const std::size_t count : fibonacci(22)) pure.insert(pure.end(), count, value++);
  shuffle(pure, random);
  inputs.push_back({"skewed/fibonacci",
                    "Fibonacci frequencies throughout, for encoders that look for no matches",
                    pure});
  inputs.push_back({"skewed/distances", "Matches whose distance codes have Fibonacci frequencies",
                    skewed_distances(random)});

  // How many symbols have each code length is itself skewed, and the lengths alternate.
  constexpr std::array<std::pair<std::size_t, std::size_t>, 9> depths = {
      {{14, 89}, {13, 55}, {7, 34}, {6, 21}, {8, 13}, {5, 8}, {9, 5}, {10, 3}, {11, 2}}};
  std::vector<std::size_t> counts;
  for (const auto& [depth, symbols] : depths)
    counts.insert(counts.end(), symbols, std::size_t{16384} >> depth);
  counts.push_back(4);
  shuffle(counts, random);
  Bytes data;
  for (std::size_t i = 0; i < counts.size(); ++i)
    data.insert(data.end(), counts[i], static_cast<std::uint8_t>(i));
  inputs.push_back({"skewed/code-lengths",
                    "Code lengths so skewed that their own code has to be cut down to 7 bits",
                    without_matches(data, random)});
}

}  // namespace lzcheck::conformance::encoder_data
