#pragma once

#include <cstddef>
#include <cstdlib>
#include <functional>
#include <optional>
#include <string>

#include "support/samples/mixer.hpp"
#include "support/samples/samples.hpp"

// Property tests on bytes. RapidCheck draws the sizes and shrinks a failing input, and only
// property.cpp includes its headers. The seed is 1, unless LZCHECK_SEED gives another.
namespace lzcheck::inline support {

/// To be quick, some tests try only a part of their inputs. With LZCHECK_FULL set, they try all.
inline bool full_run() { return std::getenv("LZCHECK_FULL") != nullptr; }

/// A generated input, and the property that it has to satisfy. Shrinking changes only the input, so
/// any other random choice, such as a level or a chunk size, is captured in `check`.
struct PropertyCase {
  Bytes input;

  /// Says how the property fails on these bytes, or returns "". To throw is also to fail.
  std::function<std::string(ByteView input)> check;

  std::string choices = {};  ///< The captured choices in words, for the report.
};

using CaseGenerator = std::function<PropertyCase(std::size_t size, Random& random)>;

struct CounterExample {
  Bytes input;                ///< After shrinking.
  std::size_t original_size;  ///< Before shrinking.
  std::string failure;        ///< What `check` says of the shrunk input.
  std::string choices;
};

/// Tries `runs` cases, with sizes that grow towards `largest`. The first input that fails is
/// shrunk: parts are removed and bytes are lowered for as long as it still fails.
std::optional<CounterExample> find_counter_example(int runs, std::size_t largest,
                                                   const CaseGenerator& generate);

/// The same search. Returns a report on the counter-example, or "" if there is none.
std::string check_property(int runs, std::size_t largest, const CaseGenerator& generate);

using DataProperty = std::function<std::string(ByteView data, Random& random)>;

/// `check_property` for a property of uncompressed data that draws its own choices. While the data
/// shrinks, each attempt gets a `random` in the same state.
std::string check_on_data(int runs, std::size_t largest, const DataProperty& property,
                          const std::function<Bytes(std::size_t, Random&)>& generate = random_data);

}  // namespace lzcheck::inline support
