#include "conformance/vectors/encoder_inputs.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <numeric>

#include "lzcheck/limits.hpp"
#include "reference/deflate/alphabets.hpp"
#include "support/samples/samples.hpp"
#include "support/text/escape.hpp"

namespace lzcheck::conformance {
namespace {

using Inputs = std::vector<EncoderInput>;

Bytes joined(std::initializer_list<ByteView> parts) {
  Bytes whole;
  for (const ByteView part : parts) append(whole, part);
  return whole;
}

/// std::shuffle differs from one library to the next.
template <class Item>
void shuffle(std::vector<Item>& items, Random& random) {
  for (std::size_t i = items.size(); i > 1; --i) std::swap(items[i - 1], items[random.below(i)]);
}

/// `count` numbers that start 1, 2, 3, 5. With end-of-block as a further 1, they make the deepest
/// Huffman tree that so few symbols can.
std::vector<std::size_t> fibonacci(std::size_t count) {
  std::vector<std::size_t> numbers = {1, 2};
  while (numbers.size() < count) numbers.push_back(numbers.back() + numbers[numbers.size() - 2]);
  return numbers;
}

/// Orders the bytes so that hardly any three occur twice: matches would change the frequencies.
Bytes without_matches(Bytes bytes, Random& random) {
  shuffle(bytes, random);
  std::vector<bool> seen(std::size_t{1} << 24);
  for (std::size_t i = 2; i < bytes.size(); ++i) {
    const auto triple = [&] {
      return std::size_t{bytes[i - 2]} << 16 | std::size_t{bytes[i - 1]} << 8 | bytes[i];
    };
    for (int attempt = 0; attempt < 50 && seen[triple()]; ++attempt) {
      std::swap(bytes[i], bytes[random.between(i, bytes.size() - 1)]);
    }
    seen[triple()] = true;
  }
  return bytes;
}

void add_short(Inputs& inputs) {
  inputs.push_back({"short/empty", "No data at all", {}});
  for (const std::size_t size :
       {1U, 2U, 3U, 4U, 5U, 7U, 8U, 9U, 15U, 16U, 17U, 31U, 32U, 33U, 64U}) {
    inputs.push_back({fmt::format("short/text-{}", size), counted(size, "byte") + " of text",
                      prose(size, size)});
  }
  Bytes every_value(256);
  std::iota(every_value.begin(), every_value.end(), std::uint8_t{0});
  inputs.push_back(
      {"short/every-byte-once", "Each byte value once, so that there is no match", every_value});
  inputs.push_back({"short/every-byte-twice",
                    "Each byte value, twice over: one match, and so one distance",
                    periodic(512, every_value)});
}

void add_runs(Inputs& inputs) {
  for (const std::size_t size : {3U, 4U, 257U, 258U, 259U, 260U, 261U, 262U, 516U, 517U, 518U, 519U,
                                 32768U, 32769U, 65535U, 65536U, 65537U, 65794U}) {
    inputs.push_back({fmt::format("run/a-{}", size), "One symbol, " + with_commas(size) + " times",
                      Bytes(size, 'a')});
  }
  for (const std::size_t size : {1U, 2U, 3U, 4U, 8U, 258U, 300U}) {
    inputs.push_back(
        {fmt::format("run/leading-zeros-{}", size),
         counted(size, "zero") + " and then text: the window before the data is empty, not zero",
         joined({Bytes(size, 0), prose(200), Bytes(size, 0)})});
  }
  for (const std::size_t size : {5552U, 5553U, 300000U}) {
    inputs.push_back({fmt::format("run/ff-{}", size),
                      with_commas(size) + " bytes 0xFF, which overflow careless sums",
                      Bytes(size, 0xFF)});
  }
  inputs.push_back(
      {"run/zeros-17-mib", "Zeros past 2^24 bytes", Content().append(Bytes(mebibyte, 0), 17)});
  inputs.push_back(
      {"run/then-noise", "A run of 64 KiB, then noise", joined({Bytes(65536, 'a'), noise(3000)})});
  inputs.push_back(
      {"run/broken", "Runs of every length, each cut by one byte", broken_runs(100000, 600)});
  for (const std::size_t period : {2U, 3U, 4U, 7U, 8U, 15U, 16U, 17U, 31U, 33U, 257U, 258U, 259U}) {
    inputs.push_back({fmt::format("period/{}", period),
                      fmt::format("{} bytes, over and over", period),
                      periodic(3000 + period / 2, noise(period, period))});
  }
}

void add_noise(Inputs& inputs) {
  for (const std::size_t size : {100U, 16383U, 16384U, 32767U, 32768U, 32769U, 65534U, 65535U,
                                 65536U, 65537U, 131070U, 131071U}) {
    inputs.push_back({fmt::format("noise/{}", size), with_commas(size) + " incompressible bytes",
                      noise(size, size)});
  }
  for (const std::size_t symbols : {2U, 3U, 16U, 64U}) {
    inputs.push_back({fmt::format("noise/{}-symbols", symbols),
                      fmt::format("Noise over {} symbols", symbols),
                      alphabet_noise(40000, symbols)});
  }
  inputs.push_back({"noise/between-text",
                    "Text, noise and the same text again, so that block types change",
                    joined({prose(20000), noise(70000), prose(20000), noise(5), prose(100)})});
}

void add_window_edges(Inputs& inputs) {
  // The filler leaves hash chains short and the copy's source in reach of any encoder.
  const Bytes marker = noise(300, 1);
  for (const std::size_t distance :
       {511U, 512U, 513U, 4096U, 4097U, 8192U, 8193U, 16384U, 16385U, 32505U, 32506U, 32507U,
        32767U, 32768U, 32769U, 65535U, 65536U, 65537U}) {
    inputs.push_back({fmt::format("window/copy-at-{}", distance),
                      "Noise that occurs again " + with_commas(distance) + " bytes later",
                      joined({as_bytes("start"), marker, Bytes(distance - marker.size(), 'x'),
                              marker, as_bytes("end")})});
  }
  for (const std::size_t period : {32767U, 32768U, 32769U}) {
    inputs.push_back({fmt::format("window/period-{}", period),
                      "Noise with a period of " + with_commas(period),
                      periodic(3 * period + 500, noise(period))});
  }
  for (const std::size_t size :
       {32767U, 32768U, 32769U, 65273U, 65274U, 65535U, 65536U, 65537U, 98304U, 131072U}) {
    inputs.push_back({fmt::format("window/text-{}", size),
                      with_commas(size) + " bytes of text, which end at a buffer's edge",
                      prose(size, size)});
  }
}

void add_matches(Inputs& inputs) {
  Random random(1);
  Bytes lengths = noise(300);
  for (std::size_t length = 3; length <= 260; ++length) {
    append(lengths,
           joined({ByteView(lengths).subspan(random.below(40), length), noise(2, length)}));
  }
  inputs.push_back({"match/every-length", "A match of each length", lengths});
  for (const std::size_t tail : {0U, 1U, 2U, 3U}) {
    inputs.push_back({fmt::format("match/ends-{}-before-the-end", tail),
                      "The last match ends " + counted(tail, "byte") + " before the data",
                      joined({periodic(1000, noise(700)), noise(tail, 9)})});
  }
  inputs.push_back({"match/zeros-after-the-end",
                    "The data ends in a match that stale zeros in a buffer would lengthen",
                    joined({noise(50), Bytes(20, 0), noise(9, 1), noise(50)})});
  inputs.push_back({"match/medley", "Stretches of every kind of data", medley(400000)});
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
/// that the tree stays as deep if an encoder misses some.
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
    const auto [extra_bits, base] = reference::distance_ranges.at(symbol);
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

}  // namespace

std::vector<EncoderInput> encoder_inputs() {
  Inputs inputs;
  for (const auto add : {add_short, add_runs, add_noise, add_window_edges, add_matches, add_skewed})
    add(inputs);
  return inputs;
}

std::vector<EncoderInput> large_encoder_inputs() {
  Inputs inputs;
  const Bytes piece = joined({prose(1000), Bytes(mebibyte - 1000, 0)});
  for (const unsigned power : {31U, 32U}) {
    inputs.push_back({fmt::format("large/past-2-to-the-{}", power),
                      fmt::format("More than 2^{} bytes, with matches across that mark", power),
                      Content()
                          .append(piece, (std::uint64_t{1} << power) / piece.size())
                          .append(prose(100000))});
  }
  return inputs;
}

}  // namespace lzcheck::conformance
