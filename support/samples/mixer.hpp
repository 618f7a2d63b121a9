#pragma once

#include "support/samples/samples.hpp"

// Data that is a series of stretches, each of one kind.
namespace lzcheck::inline support {

struct Stretch {
  enum class Kind {
    noise,
    letters,  ///< Noise over `span` byte values.
    period,   ///< `span` bytes of noise, over and over.
    prose,
    runs,  ///< Of up to `span` zeros.
    copy,  ///< From `span` bytes back. Zeros stand before the start of the data.
    medley,
    constant,           ///< All 0x00, or all 0xFF.
    two_letter_period,  ///< Of `span` bytes.
    mixed_periods,      ///< Two short periods in turn, each for up to `span` bytes.
  };

  Kind kind;
  std::size_t size;
  std::size_t span = 0;
  std::uint64_t seed = 0;
};

/// Vectors and stored fuzz inputs are made with this, so the bytes of a stretch never change.
void append_stretch(Bytes& data, const Stretch& stretch);

// These two are for tests and fuzzing. Nothing that is stored depends on what they draw.

/// One stretch of runs, periods or a small alphabet, in which a match has many candidates.
Bytes repetitive_data(std::size_t size, Random& random);

/// Stretches of every kind. Their sizes and distances are often close to a power of two.
Bytes random_data(std::size_t size, Random& random);

}  // namespace lzcheck::inline support
