// Data whose dynamic header meets a limit of RFC 1951, 3.2.7: the repeat counts of code lengths, a
// distance code of one symbol, or codes with every symbol.

#include <fmt/core.h>

#include <algorithm>

#include "conformance/formats/deflate/encoder_inputs/families.hpp"
#include "conformance/vectors/encoder_inputs/patterns.hpp"
#include "reference/deflate/alphabets.hpp"
#include "support/text/escape.hpp"

namespace lzcheck::conformance::encoder_data {
namespace {

/// Literals that are all as frequent. `runs` gives, from byte value 0 up, how many values are used
/// and how many unused, in turn.
Bytes literals_in_runs(const std::vector<std::size_t>& runs) {
  Bytes data;
  std::size_t value = 0;
  for (std::size_t i = 0; i < runs.size(); ++i) {
    for (const std::size_t end = value + runs[i]; value < end; ++value) {
      if (i % 2 == 0) data.insert(data.end(), 16, static_cast<std::uint8_t>(value));
    }
  }
  Random random(value);
  return without_matches(data, random);
}

void add_code_length_runs(Inputs& inputs) {
  // Symbol 17 stands for 3 to 10 zeros, and symbol 18 for 11 to 138.
  std::vector<std::size_t> short_gaps;
  for (std::size_t gap = 1; gap <= 12; ++gap) short_gaps.insert(short_gaps.end(), {3, gap});
  short_gaps.push_back(3);
  inputs.push_back({"header/zeros-1-to-12", "Runs of 1 to 12 byte values do not occur",
                    literals_in_runs(short_gaps)});
  for (const std::size_t gap : {137U, 138U, 139U, 140U, 141U, 148U, 149U}) {
    inputs.push_back({fmt::format("header/zeros-{}", gap),
                      fmt::format("{} byte values in a row do not occur", gap),
                      literals_in_runs({16, gap, 15})});
  }
  // Symbol 16 repeats a length 3 to 6 times. With end-of-block, 127 literals all get 7 bits.
  std::vector<std::size_t> repeats;
  for (std::size_t run = 1; run <= 15; ++run) repeats.insert(repeats.end(), {run, 1});
  repeats.push_back(7);
  inputs.push_back({"header/repeats-1-to-15",
                    "Runs of 1 to 15 byte values have the same code length",
                    literals_in_runs(repeats)});
  inputs.push_back({"header/repeats-into-end-of-block",
                    "The last 127 byte values have the code length of end-of-block",
                    literals_in_runs({0, 129, 127})});
}

/// Many encoders add a second, unused symbol to such a code, and have to pick one that is free.
void add_single_distances(Inputs& inputs) {
  for (const std::size_t distance : {1U, 2U, 3U, 4U, 5U, 30000U}) {
    Random random(distance);
    Bytes data = without_matches(noise_between(distance + 1000, 32, 95, random), random);
    const Bytes source = noise_between(std::min<std::size_t>(distance, 40), 128, 255, random);
    const Bytes between = slice(data, 1000, distance - source.size());
    data.resize(1000);
    inputs.push_back(
        {fmt::format("header/only-distance-{}", distance),
         "Compressible literals, and one match at a distance of " + with_commas(distance),
         joined({data, source, between, periodic(40, source)})});
  }
}

/// Few enough tokens for one block: zeros fill the room between a match and its source.
Bytes every_symbol() {
  using reference::distance_ranges, reference::length_ranges;
  std::vector<std::size_t> distances;
  for (const auto& [extra_bits, base] : distance_ranges) {
    distances.push_back(base);
    if (extra_bits > 0) distances.push_back(base + (std::size_t{1} << extra_bits) - 1);
  }
  const auto first_far = std::ranges::find(distances, 1025U);

  Random random(1);
  const auto fresh = [&](std::size_t size) { return noise_between(size, 1, 255, random); };
  Bytes data(reference::deflate_window, 0);
  for (auto distance = first_far; distance != distances.end(); ++distance) {
    append(data, fresh(2));
    const Bytes source = fresh(8);
    std::ranges::copy(source, data.end() - static_cast<std::ptrdiff_t>(*distance));
    append(data, source);
  }
  std::size_t symbol = 0;
  for (auto distance = distances.begin(); distance != first_far; ++distance) {
    const std::size_t length = length_ranges.at(symbol++ % length_ranges.size()).base;
    Bytes period = fresh(std::min(length + 1, *distance));
    period.resize(*distance, 0);
    append(data, joined({fresh(2), periodic(*distance + length, period)}));
  }
  return data;
}

}  // namespace

void add_header_shapes(Inputs& inputs) {
  add_code_length_runs(inputs);
  add_single_distances(inputs);
  inputs.push_back({"header/every-symbol",
                    "Every literal and length symbol, and both ends of each range of distances",
                    every_symbol()});
}

}  // namespace lzcheck::conformance::encoder_data
