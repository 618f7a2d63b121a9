#include "research/channel/vectors/spelling.hpp"

#include <algorithm>

namespace lzcheck::research::channel {
namespace {

constexpr std::uint64_t farthest_copy = 32506;

bool bit_of(ByteView payload, std::size_t index) {
  return index / 8 < payload.size() && (payload[index / 8] >> index % 8 & 1) != 0;
}

}  // namespace

conformance::flate::Stream spelled_by_distance(ByteView payload, const RunShape& shape) {
  conformance::flate::Stream stream;
  stream.stored("a").fixed();
  std::size_t in_block = 0;
  for (std::size_t spelled = 0; spelled < 8 * payload.size();) {
    // Once the window is full, a far match that moves the position changes no count of copies.
    std::vector<std::uint64_t> copies;
    std::uint64_t ways = 1;
    for (; ways >> 48 == 0 && in_block < shape.matches_in_block; ++in_block) {
      const std::uint64_t position = stream.output_size() + copies.size() * shape.match_length;
      ways *= copies.emplace_back(std::min(position, farthest_copy));
    }
    std::uint64_t number = 0;
    for (std::uint64_t weight = 1; 2 * weight <= ways; weight *= 2) {
      if (bit_of(payload, spelled++)) number += weight;
    }
    for (const std::uint64_t count : copies) {
      if (shape.far_matches && stream.output_size() > farthest_copy) {
        stream.match(3, farthest_copy + 1);
      }
      stream.match(shape.match_length, static_cast<unsigned>(1 + number % count));
      number /= count;
    }
    if (in_block < shape.matches_in_block) continue;
    stream.end().fixed();
    in_block = 0;
  }
  stream.end().last().fixed().end();
  return stream;
}

conformance::flate::Stream spelled_by_length(ByteView payload, unsigned match_length) {
  conformance::flate::Stream stream;
  stream.last().fixed().literal('a');
  for (std::size_t index = 0; index < 8 * payload.size(); ++index) {
    if (bit_of(payload, index)) {
      stream.match(match_length - 1, 1).literal('a');
    } else {
      stream.match(match_length, 1);
      if (match_length == 258) stream.literal('a');  // No match could have taken it.
    }
    stream.match(3, 1);
  }
  stream.end();
  return stream;
}

}  // namespace lzcheck::research::channel
