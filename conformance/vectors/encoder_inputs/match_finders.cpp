// Data on which a match finder can go wrong: it may compare too little, trust a hash, lose track of
// a deferred match, or reach before the start of the data.

#include <fmt/core.h>

#include "conformance/vectors/encoder_inputs/families.hpp"
#include "conformance/vectors/encoder_inputs/patterns.hpp"
#include "support/text/escape.hpp"

namespace lzcheck::conformance::encoder_data {
namespace {

/// Copies of one string, each with one bit changed a byte later than in the last. A comparison by
/// words or vectors meets a difference in each lane.
Bytes differing_at_each_offset() {
  const Bytes original = noise(280, 3);
  Bytes data = original;
  for (std::size_t offset = 3; offset <= 260; ++offset) {
    Bytes copy = slice(original, 0, offset + 9);
    copy[offset] ^= static_cast<std::uint8_t>(1U << offset / 8 % 8);
    append(data, copy);
  }
  return data;
}

/// Strings that differ only in one of their first four bytes, so that many share a hash.
Bytes differing_in_hashed_bytes() {
  Bytes data;
  for (std::size_t offset = 0; offset < 4; ++offset) {
    Bytes word = noise(10, offset);
    for (unsigned value = 0; value < 256; ++value) {
      word[offset] = static_cast<std::uint8_t>(value);
      append(data, word);
    }
  }
  return data;
}

/// The data ends in a string at each of whose first bytes a longer match starts than at the last.
Bytes ever_longer_matches(std::size_t shortest, std::size_t longest) {
  const std::size_t steps = longest - shortest;
  const Bytes last = noise(steps + longest, longest);
  Bytes data;
  for (std::size_t step = 0; step <= steps; ++step)
    append(data, joined({noise(2, step), slice(last, step, shortest + step)}));
  return joined({data, noise(2, 999), last});
}

}  // namespace

void add_match_finders(Inputs& inputs) {
  for (const std::size_t zeros : {1U, 3U, 12U}) {
    const Bytes start = noise(40, zeros);
    inputs.push_back({fmt::format("finder/start-after-{}-zeros", zeros),
                      "The start recurs after " + counted(zeros, "zero") +
                          ", so a match could reach back into a buffer's initial zeros",
                      joined({start, recurring_after_zeros(start, zeros)})});
  }
  inputs.push_back({"finder/differs-at-each-offset",
                    "Copies that differ from their source in one bit, at each offset up to 260",
                    differing_at_each_offset()});
  inputs.push_back({"finder/differs-in-hashed-bytes",
                    "Strings that differ in just one of their first four bytes",
                    differing_in_hashed_bytes()});
  for (const auto& [shortest, longest] : {std::pair{3U, 40U}, {250U, 260U}}) {
    inputs.push_back(
        {fmt::format("finder/ever-longer-{}-to-{}", shortest, longest),
         "Each position has a longer match than the last, so a lazy parse keeps deferring",
         ever_longer_matches(shortest, longest)});
  }
  for (const std::size_t size : {300U, 1000U, 20000U}) {
    inputs.push_back({fmt::format("finder/records-{}", size),
                      with_commas(size) + " bytes of binary records, mostly zeros",
                      binary_records(size, size)});
  }
  for (const std::size_t size : {2000U, 70000U}) {
    inputs.push_back({fmt::format("finder/edited-copies-{}", size),
                      with_commas(size) + " bytes of copies of copies, whose matches overlap",
                      edited_copies(size, size)});
  }
}

}  // namespace lzcheck::conformance::encoder_data
