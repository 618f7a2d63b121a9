#pragma once

#include <string_view>
#include <vector>

#include "lzcheck/bytes.hpp"
#include "lzcheck/token.hpp"

// Faults that a Deflate decoder keeps or gains when it is made to read Deflate64.
namespace lzcheck::conformance {

struct MatchMisreading {
  std::string_view name;

  /// What the faulty decoder makes of a match that has this length symbol.
  Match (*read)(Match match, unsigned symbol);
};

std::vector<MatchMisreading> deflate64_misreadings();

/// Whether a decoder with the fault writes other data for this valid Deflate64 stream.
bool is_exposed_by(const MatchMisreading& fault, ByteView stream);

}  // namespace lzcheck::conformance
