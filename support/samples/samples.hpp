#pragma once

#include <cstdint>

#include "lzcheck/bytes.hpp"

// Generated data. Golden vectors are made of it, so these bytes never change.
namespace lzcheck::inline support {

/// SplitMix64: unlike the standard distributions, it gives the same numbers everywhere.
class Random {
 public:
  explicit Random(std::uint64_t seed) : state_(seed) {}

  std::uint64_t next() {
    std::uint64_t mixed = state_ += 0x9E3779B97F4A7C15;
    mixed = (mixed ^ mixed >> 30) * 0xBF58476D1CE4E5B9;
    mixed = (mixed ^ mixed >> 27) * 0x94D049BB133111EB;
    return mixed ^ mixed >> 31;
  }

  /// From 0 to `bound` - 1.
  std::size_t below(std::size_t bound) { return static_cast<std::size_t>(next() % bound); }

  /// From `least` to `greatest`.
  std::size_t between(std::size_t least, std::size_t greatest) {
    return least + below(greatest - least + 1);
  }

 private:
  std::uint64_t state_;
};

/// Incompressible bytes.
Bytes noise(std::size_t size, std::uint64_t seed = 0);

/// Noise over the first `symbols` byte values from 'a' on.
Bytes alphabet_noise(std::size_t size, std::size_t symbols, std::uint64_t seed = 0);

/// `pattern` over and over, cut at `size`.
Bytes periodic(std::size_t size, ByteView pattern);

/// Lines of made-up words whose frequencies are as skewed as those of prose.
Bytes prose(std::size_t size, std::uint64_t seed = 0);

/// Runs of zeros of random length up to `longest`, each followed by a byte from 0 to 2.
Bytes broken_runs(std::size_t size, std::size_t longest, std::uint64_t seed = 0);

/// Stretches of all the above, and copies of earlier stretches.
Bytes medley(std::size_t size, std::uint64_t seed = 0);

}  // namespace lzcheck::inline support
