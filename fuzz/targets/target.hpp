#pragma once

#include <string>
#include <string_view>

#include "fuzz/mutator/mutator.hpp"

namespace lzcheck::fuzz {

/// A property that has to hold on any input, whichever engine makes it.
struct Target {
  std::string name;

  /// The mismatch, or "".
  std::function<std::string(const Input&)> check;

  Mutator mutator;
};

/// Every target of the program. The project's own are in testing/all_targets.cpp; a program that
/// lzcheck_add_fuzz_target() builds has one, from harness.hpp.
const std::vector<Target>& all_targets();

/// Throws UsageError, with the nearest name, if there is no such target.
const Target& find_target(std::string_view name);

/// The seeds that fit an engine's limit, as its bytes.
std::vector<Bytes> seeds_of(const Target& target);

}  // namespace lzcheck::fuzz
