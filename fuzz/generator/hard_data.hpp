#pragma once

#include "fuzz/generator/shrinker.hpp"
#include "support/samples/samples.hpp"

// Data that is hard on an encoder: noise, runs, short periods, text, and copies from the edges of
// windows, in sizes close to powers of two.
namespace lzcheck::fuzz {

/// Mostly short, for the codecs whose reference is slow. It probes windows that are powers of two.
Bytes short_hard_data(Random& random);

/// Data with one match whose distance is close to `window`, which is 256 or more. A run of one byte
/// fills the gap: it keeps the other hash chains short, so that any encoder finds the match.
Bytes far_copy(std::size_t window, Random& random);

/// Shortens the data, then replaces parts of it with runs of 'a'.
void shrink_data(Bytes& data, Shrinker& shrinker);

}  // namespace lzcheck::fuzz
