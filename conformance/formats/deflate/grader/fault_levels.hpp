#pragma once

#include <string_view>

#include "conformance/vectors/vector.hpp"
#include "lzcheck/framing.hpp"
#include "reference/deflate/observer.hpp"

namespace lzcheck::conformance {

/// How far the reference had come when it met a fault.
struct DeflateProgress {
  Framing framing;
  reference::Element last = {};
  std::uint64_t members = 0;
  bool has_seen_a_block = false;
  bool in_trailer = false;
  bool has_dictid = false;
  std::uint64_t codes_start = 0;  ///< The bit at which the latest dynamic block has its HLIT.
  reference::CodeLengths literals = {};  ///< This and the next are of the latest dynamic block.
  reference::CodeLengths distances = {};
};

struct FaultLevel {
  Level level;
  std::string_view clause;
  bool is_known_leniency = false;
};

/// How much it weighs that a decoder accepts the stream.
FaultLevel level_of_fault(ErrorKind kind, const DeflateProgress& progress, ByteView stream,
                          const Settings& settings);

/// Traits::demands_check. RFC 1950 and RFC 1952 list checks for decoders, and RFC 1951 lists none.
bool rfcs_demand_check(const Vector& vector);

}  // namespace lzcheck::conformance
