#pragma once

#include "support/samples/samples.hpp"

// Data of a kind that `random` picks. Unlike the samples that it is made of, no vector rests on it.
namespace lzcheck::inline support {

/// Runs, periods and small alphabets, in which a match has many copies.
Bytes repetitive_data(std::size_t size, Random& random);

/// That half of the time, and otherwise prose, noise or a medley.
Bytes random_data(std::size_t size, Random& random);

}  // namespace lzcheck::inline support
