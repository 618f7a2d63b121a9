// Data whose best matches lie on either side of a limit of Deflate64's lengths or distances.

#include <fmt/core.h>

#include "conformance/formats/deflate/encoder_inputs/families.hpp"
#include "conformance/vectors/encoder_inputs/patterns.hpp"
#include "support/text/escape.hpp"

namespace lzcheck::conformance::encoder_data {

void add_deflate64_limits(Inputs& inputs) {
  for (const std::size_t distance :
       {32506U, 32507U, 32768U, 32769U, 49152U, 49153U, 65535U, 65536U, 65537U}) {
    // Few letters keep the blocks from being stored, which would hide the matches.
    const Bytes start = alphabet_noise(distance + 1, 64, distance);
    inputs.push_back({.name = fmt::format("far/copy-at-{}", distance),
                      .description = "The only long match is at distance " + with_commas(distance),
                      .data = joined({start, slice(start, 1, 2000), as_bytes("!")})});
  }
  for (const std::size_t length :
       {257U, 258U, 259U, 260U, 65535U, 65536U, 65538U, 65539U, 65541U}) {
    const Bytes period = alphabet_noise(251, 64, length);
    inputs.push_back(
        {.name = fmt::format("long/copy-of-{}", length),
         .description = "The only long match has " + counted(length, "byte"),
         .data = joined({as_bytes("!"), periodic(251 + length, period), as_bytes("!")})});
  }
  inputs.push_back({.name = "long/copies-of-the-window",
                    .description = "The longest matches are also the farthest",
                    .data = periodic(4 * 65536 + 100, alphabet_noise(65536, 64))});
}

}  // namespace lzcheck::conformance::encoder_data
