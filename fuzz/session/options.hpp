#pragma once

#include <functional>
#include <memory>
#include <optional>

#include "conformance/runner/run_options.hpp"

namespace lzcheck::fuzz {

struct FuzzOptions : conformance::RunOptions {
  /// With the subject's capabilities, the seed and a case's number decide all of that case.
  std::uint64_t seed = 0;
  std::uint64_t first_case = 0;

  // The run ends with whichever comes first. See budget.hpp for the cases that have begun.
  std::optional<std::uint64_t> cases = {};
  std::optional<conformance::Seconds> time = {};

  /// Starts a subject for one job, in place of the one that `subject` names.
  std::function<std::unique_ptr<conformance::Subject>()> start = {};

  /// Called after each case, from one thread at a time.
  std::function<void(std::uint64_t done, std::size_t failing_causes)> progress = {};
};

}  // namespace lzcheck::fuzz
