#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "conformance/adapters/adapter.hpp"
#include "conformance/registry/registry.hpp"

// Codecs with a mistake that is switched on by its name, to measure `verify` and `fuzz` with.
namespace lzcheck::conformance::planting {

struct Fault {
  std::string_view set;        ///< What scripts/planted-faults measures together.
  std::string_view codec;      ///< One in which it shows.
  std::string_view direction;  ///< "decode" or "encode".
  std::string_view name;
};

/// What NAME_faults() returns, in `formats/NAME/faults/testing/entry.cpp`.
struct FormatFaults {
  std::vector<Fault> faults = {};

  /// Makes the one mistake, or none for "none". Only the latest adapter may be used.
  adapter::Adapter (*adapter)(const Codec& codec, const std::string& fault) = nullptr;
};

/// Those of every format.
std::vector<Fault> all_faults();

/// Throws UsageError if the codec's format has no such fault.
adapter::Adapter planted_adapter(const Codec& codec, const std::string& fault);

}  // namespace lzcheck::conformance::planting
