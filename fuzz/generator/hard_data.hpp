#pragma once

#include "fuzz/generator/shrinker.hpp"
#include "support/samples/samples.hpp"

// Data that is hard on an encoder: noise, runs, short periods, text, and copies from the edges of
// windows, in sizes beside powers of two.
namespace lzcheck::fuzz {

/// Mostly short, for the codecs whose reference is slow.
Bytes hard_data(Random& random);

/// Often past the window, and at times one of the inputs of `verify` in disguise.
Bytes hard_data_for_deflate(Random& random);

/// Makes the data shorter, then plainer.
void shrink_data(Bytes& data, Shrinker& shrinker);

}  // namespace lzcheck::fuzz
