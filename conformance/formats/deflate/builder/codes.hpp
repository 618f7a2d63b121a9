#pragma once

#include <vector>

#include "support/samples/samples.hpp"

// Prefix codes of chosen shapes, as the code lengths that a dynamic block's header gives.
namespace lzcheck::conformance::flate {

using Symbols = std::vector<unsigned>;

/// The code length of each symbol from 0 on; 0 for a symbol that has no code.
using Lengths = std::vector<unsigned>;

/// From `first` to `last`, both included.
std::vector<unsigned> range(unsigned first, unsigned last);

std::vector<unsigned> joined(std::vector<unsigned> front, const std::vector<unsigned>& back);

/// The symbols that have a code.
Symbols symbols_of(const Lengths& lengths);

/// Gives the nth of `symbols` the nth of `shape`. Symbols left over get no code.
Lengths code_of(const Symbols& symbols, const std::vector<unsigned>& shape);

/// A complete code whose lengths differ by one at most. A lone symbol gets one bit.
Lengths even_code(const Symbols& symbols);

/// The complete code with lengths 1, 2, 3 and so on; the last two symbols share theirs.
Lengths ladder_code(const Symbols& symbols);

/// A complete code of any shape for two symbols or more, with no length above `limit`.
Lengths random_code(Symbols symbols, Random& random, unsigned limit = 15);

/// The lengths, shortest first, of the complete code of at most `symbols` codewords that takes the
/// most entries in a two-level table whose first level reads `root_bits`.
std::vector<unsigned> largest_table_shape(unsigned symbols, unsigned root_bits);

void shuffle(Symbols& symbols, Random& random);

}  // namespace lzcheck::conformance::flate
