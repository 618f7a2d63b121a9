// Data that ends, or has a match, just where an encoder's token buffer fills or its window slides.

#include <fmt/core.h>

#include "conformance/formats/deflate/encoder_inputs/families.hpp"
#include "conformance/vectors/encoder_inputs/patterns.hpp"
#include "support/text/escape.hpp"

namespace lzcheck::conformance::encoder_data {
namespace {

void add_edge(Inputs& inputs, std::string name, std::string description, Bytes data) {
  inputs.push_back({.name = std::move(name),
                    .description = std::move(description),
                    .data = std::move(data),
                    .at_every_level = true});
}

/// A buffer holds a power of two of tokens, or one fewer. The literals take 9 bits in the fixed
/// code, so they are also the worst case for a bound on the output's size.
void add_token_counts(Inputs& inputs) {
  const Bytes literals = costly_literals(70000, 0);
  const auto add_literals = [&](std::size_t count) {
    add_edge(inputs, fmt::format("tokens/{}-literals", count),
             "Exactly " + counted(count, "literal") + " of 9 bits in the fixed code",
             slice(literals, 0, count));
  };
  // These end a fixed block at each bit of a byte.
  for (std::size_t count = 1; count <= 8; ++count) add_literals(count);
  for (std::size_t buffer = 128; buffer <= 65536; buffer *= 2) {
    for (const std::size_t count : {buffer - 1, buffer, buffer + 1}) add_literals(count);
    for (const std::size_t count : {buffer - 1, buffer}) {
      add_edge(inputs, fmt::format("tokens/{}-end-in-a-match", count),
               "Exactly " + counted(count, "token") + ", of which only the last is a match",
               joined({slice(literals, 0, count - 1), slice(literals, count - 111, 50)}));
    }
  }
}

/// 65,274 is where zlib slides its window.
void add_matches_across_edges(Inputs& inputs) {
  for (const std::size_t edge : {32768U, 65274U, 65536U}) {
    for (const std::size_t before : {1U, 257U}) {
      const Bytes start = alphabet_noise(edge - before, 64, edge);
      add_edge(inputs, fmt::format("slide/match-{}-before-{}", before, edge),
               fmt::format("A long, far match starts {} before byte {}", counted(before, "byte"),
                           with_commas(edge)),
               joined({start, slice(start, start.size() - 32500, 600), as_bytes("end")}));
    }
  }
}

/// The only matches are at the limit of a smaller window, or just beyond it.
void add_small_windows(Inputs& inputs) {
  for (std::size_t window = 256; window <= 16384; window *= 2) {
    for (const std::size_t period : {window, window + 1}) {
      add_edge(inputs, fmt::format("slide/period-{}", period),
               "Noise with a period of " + with_commas(period),
               periodic(3 * period + 100, noise(period, period)));
    }
  }
}

}  // namespace

void add_buffer_edges(Inputs& inputs) {
  for (const auto add : {add_token_counts, add_matches_across_edges, add_small_windows})
    add(inputs);
}

}  // namespace lzcheck::conformance::encoder_data
