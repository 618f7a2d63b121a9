// An encoder collects the tokens of a block in a buffer before it writes them. Many size their
// output buffer by the average token, or let the output overwrite tokens already written, as zlib
// did until CVE-2018-25032. Such an encoder fails when a whole buffer of tokens is costly.

#include <fmt/core.h>

#include <algorithm>

#include "conformance/formats/deflate/encoder_inputs/families.hpp"
#include "conformance/vectors/encoder_inputs/patterns.hpp"
#include "support/text/escape.hpp"

namespace lzcheck::conformance::encoder_data {
namespace {

/// How far the pieces of `shuffled_rounds` move.
struct Spread {
  std::size_t round;    ///< The size of a round, and so the mean distance.
  std::size_t segment;  ///< A piece stays within a part of the round this long.
};

/// Distances from 16,385 to 32,506, the most that zlib uses: all have 13 extra bits.
constexpr Spread farthest = {24400, 7500};

/// Distances from all over the window, so that no code can make them cheap.
constexpr Spread anywhere = {16384, 16384};

/// Noise is cut into pieces of `shortest` to `longest` bytes, which then recur in rounds, each time
/// in a new order. So any parser finds one match for each piece, and its source is a round away.
Bytes shuffled_rounds(std::size_t size, Spread spread, std::size_t shortest, std::size_t longest,
                      std::uint64_t seed) {
  Random random(seed);
  const Bytes first_round = noise(spread.round, random.next());
  std::vector<std::vector<ByteView>> segments;
  for (ByteView rest = first_round; !rest.empty();) {
    std::vector<ByteView>& pieces = segments.emplace_back();
    for (std::size_t filled = 0; filled < spread.segment && !rest.empty();) {
      pieces.push_back(rest.first(std::min(rest.size(), random.between(shortest, longest))));
      filled += pieces.back().size();
      rest = rest.subspan(pieces.back().size());
    }
  }
  Bytes data = first_round;
  data.reserve(size + spread.round);
  while (data.size() < size) {
    for (std::vector<ByteView>& pieces : segments) {
      shuffle(pieces, random);
      for (const ByteView piece : pieces) append(data, piece);
    }
  }
  data.resize(size);
  return data;
}

/// The longer the matches, the costlier they are, and the more data a buffer of them takes.
struct CostlyRun {
  std::size_t buffer;  ///< In tokens.
  std::size_t shortest;
  std::size_t longest;
};

void add_run(Inputs& inputs, std::string_view code, Spread spread, const CostlyRun& run) {
  // The first matches share a block with the last literals of the first round.
  const std::size_t shared = (run.buffer - spread.round % run.buffer) % run.buffer;
  const std::size_t matches = run.buffer + std::min(run.buffer, shared + 512) + run.buffer / 32;
  const std::size_t size = spread.round + matches * (run.shortest + run.longest) / 2;
  inputs.push_back(
      {fmt::format("costly/{}-{}-matches", code, run.buffer),
       fmt::format(
           "Matches of {} to {} bytes that are costly in a {} code, and fill a buffer of {} "
           "tokens",
           run.shortest, run.longest, code, with_commas(run.buffer)),
       shuffled_rounds(size, spread, run.shortest, run.longest, run.buffer)});
}

/// As many matches as data can have, or as many changes between literals and matches. They overflow
/// a buffer that is sized for a block of average data.
void add_dense(Inputs& inputs) {
  constexpr Spread nearby = {2400, 1200};  // Encoders drop short matches from farther away.
  inputs.push_back({"costly/dense-matches", "Nothing but matches of 3 bytes",
                    shuffled_rounds(225000, nearby, 3, 3, 1)});
  for (const std::size_t length : {3U, 4U}) {
    const Bytes matches = shuffled_rounds(75000 * length, nearby, length, length, length);
    Random random(length);
    Bytes data;
    for (std::size_t i = 0; i < matches.size(); ++i) {
      if (i % length == 0) data.push_back(static_cast<std::uint8_t>(random.next()));
      data.push_back(matches[i]);
    }
    inputs.push_back({fmt::format("costly/dense-literal-then-{}", length),
                      fmt::format("A literal and a match of {} bytes, in turn", length), data});
  }
}

}  // namespace

Bytes costly_literals(std::size_t size, std::uint64_t seed) {
  Random random(seed);
  return without_matches(noise_between(size, 144, 255, random), random);
}

Bytes costly_matches(std::size_t size, std::uint64_t seed) {
  Random random(seed);
  Spread spread = random.below(2) == 0 ? farthest : anywhere;
  if (size < spread.round + spread.round / 4) spread = {size / 3 + 1, size / 3 + 1};
  // The matches are to outnumber the tokens of a small buffer.
  const std::size_t longest = std::clamp<std::size_t>(size >> random.between(8, 12), 6, 257);
  return shuffled_rounds(size, spread, std::max<std::size_t>(4, longest / 2), longest,
                         random.next());
}

void add_costly_runs(Inputs& inputs) {
  // In the fixed code these take 31, 31, 30, 28, 26 and 25 bits. Three bytes a token are too few.
  for (const CostlyRun& run : {CostlyRun{128, 131, 257},
                               {1024, 131, 162},
                               {4096, 115, 130},
                               {16384, 35, 36},
                               {32768, 11, 12},
                               {65536, 4, 5}}) {
    add_run(inputs, "fixed", farthest, run);
  }
  for (const CostlyRun& run :
       {CostlyRun{128, 4, 258}, {2048, 4, 258}, {16384, 4, 110}, {32768, 4, 32}, {65536, 4, 8}}) {
    add_run(inputs, "dynamic", anywhere, run);
  }
  add_dense(inputs);
}

}  // namespace lzcheck::conformance::encoder_data
