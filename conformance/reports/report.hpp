#pragma once

#include <array>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "conformance/grading/finding.hpp"
#include "conformance/vectors/vector.hpp"

namespace lzcheck::conformance {

enum class Status {
  pass,
  fail,
  known,  ///< A failure that the known-failure list names.
  noted,  ///< A miss whose level is too weak to fail the run.
  skipped,
};

inline constexpr std::array<std::string_view, 5> status_names = {"pass", "fail", "known", "noted",
                                                                 "skipped"};

constexpr std::string_view name_of(Status status) {
  return status_names.at(static_cast<std::size_t>(status));
}

/// Why a decoder must reject a stream.
enum class Basis { demanded_check, no_reading };

constexpr std::string_view name_of(Basis basis) {
  return basis == Basis::demanded_check ? "demanded-check" : "no-reading";
}

struct Result {
  std::string id = {};
  Level level = Level::must;
  Status status = Status::skipped;
  std::string description = {};
  std::string clause = {};
  std::string expected = {};
  std::optional<Basis> basis = {};  ///< Of a stream that a decoder must reject.
  std::vector<std::string> flags = {};
  std::uint64_t size = 0;  ///< Of the stream and the data together.
  double seconds = 0;
  Finding finding = {};  ///< For a skipped case, `happened` is the reason.

  // For a miss only.
  std::string repeat = {};   ///< The command that runs this case alone.
  std::string stream = {};   ///< In hexadecimal, if it is short.
  std::string listing = {};  ///< Perhaps shortened, perhaps missing.
  std::string saved = {};    ///< Where the evidence is.

  bool is_miss() const { return status != Status::pass && status != Status::skipped; }
};

/// All that a run found out.
struct Report {
  std::string codec = {};
  std::string kind = {};  ///< "decoder", "encoder" or "adapter".
  std::string command = {};
  std::string name = {};
  Level strictness = Level::should;
  std::size_t shard = 1;  ///< From 1 to `shards`.
  std::size_t shards = 1;
  std::vector<Result> results = {};
  std::size_t not_run = 0;                 ///< Selected, but the run stopped first.
  std::vector<std::string> problems = {};  ///< Whatever fails the run, other than a case.
  std::vector<std::string> hints = {};
  double seconds = 0;
  bool is_interrupted = false;
  bool is_quick = false;

  std::size_t count(Status status) const;
  bool is_incomplete() const { return is_interrupted || not_run > 0; }
  bool has_failure() const { return count(Status::fail) > 0 || !problems.empty(); }
  bool passed() const { return !has_failure() && !is_incomplete(); }
};

inline constexpr std::string_view interruption_notice =
    "the run was interrupted, so its results are incomplete";

/// For reports whose readers know only pass and fail: the problems, and an interruption.
std::vector<std::string> problems_of(const Report& report);

/// "1,890 passed, 3 failed, 12 noted".
std::string tally(const Report& report);

/// Misses (cases with an unexpected outcome) that look like one bug.
struct Cause {
  Status status;
  std::string text;

  /// By level, `must` first; then those whose stream is shown; and then by size.
  std::vector<const Result*> results;
};

/// Failures first, then known and noted misses; among each, the most frequent first.
std::vector<Cause> group_by_cause(const std::vector<const Result*>& results);
std::vector<Cause> group_by_cause(const Report& report);

std::map<std::string, std::vector<const Result*>> group_by_family(const Report& report);

/// "dynamic (12), fixed (3)".
std::string families_in(const std::vector<const Result*>& results);

/// The labelled facts of a miss, in the order in which every report shows them.
std::vector<std::pair<std::string_view, std::string>> facts_of(const Result& result);

}  // namespace lzcheck::conformance
