#pragma once

#include <map>

#include "conformance/reports/text_report.hpp"

namespace lzcheck::fuzz {

/// The cases that were missed for one cause.
struct Group {
  conformance::Result example;  ///< The first of them; shrunk, if the cause fails the run.
  std::uint64_t count = 0;
  std::uint64_t first_case = 0;
  std::uint64_t drawn_bytes = 0;   ///< What the subject was given in that case,
  std::uint64_t shrunk_bytes = 0;  ///< and what it is given in the example.
  bool repeats = true;             ///< The miss happened again when the case was tried anew.
};

/// All that a fuzzing run found out.
struct FuzzReport {
  conformance::Report run = {};  ///< The subject, the problems and the hints; no results.
  std::uint64_t seed = 0;
  std::vector<Group> groups = {};  ///< Failures first, and the most frequent first.
  std::map<conformance::Status, std::uint64_t> statuses = {};

  // The cases by kind.
  std::uint64_t valid = 0;
  std::uint64_t invalid = 0;
  std::uint64_t grey = 0;  ///< Streams at the level `may`, where only a breakdown is a miss.
  std::uint64_t inputs = 0;

  std::uint64_t total() const { return valid + invalid + grey + inputs; }
  std::uint64_t count(conformance::Status status) const;
  bool passed() const { return count(conformance::Status::fail) == 0 && run.passed(); }
};

/// The run with one result for each group, and one for all the cases that passed.
conformance::Report as_results(const FuzzReport& report);

std::string text_report(const FuzzReport& report, const conformance::TextStyle& style);
std::string json_report(const FuzzReport& report);

}  // namespace lzcheck::fuzz
