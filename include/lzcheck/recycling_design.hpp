#pragma once

#include <cstdint>

namespace lzcheck {

/// What varies among the prototypes of Dubé and Beaudoin 2006, section 7.
struct RecyclingDesign {
  /// C2, the code for distances.
  enum class Distances {
    flat,  ///< 15 bits each.
    gzip,  ///< The code that gzip builds, which leaves out symbols that its parse does not use.
    full,  ///< A code with all 30 symbols.
  };

  /// The distances among which the compressor may choose.
  enum class Eligible {
    all,        ///< Every copy. Needs a C2 that can encode every distance.
    encodable,  ///< Those that C2 has a codeword for.
    short_only  ///< The encodable ones that cost no more than the closest of them.
  };

  /// R, the code for the choice.
  enum class Function { flat, proportional };

  Distances distances;
  Eligible eligible;
  Function function;

  /// The maximum number of pending bits, which are recycled but not yet read. The formats fix it at
  /// this value; tests lower it.
  std::uint32_t pending_limit = 1024;
};

}  // namespace lzcheck
