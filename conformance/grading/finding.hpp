#pragma once

#include <array>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "conformance/vectors/vector.hpp"

namespace lzcheck::conformance {

struct CallOptions;

/// What a subject did.
enum class Outcome {
  accept,
  reject,
  wrong_output,
  wrong_consumed,
  buffer_full,  ///< It found a buffer of the right size too small.
  unread_input,
  crash,
  timeout,
  flood,
  invalid_stream,   ///< From an encoder.
  different_bytes,  ///< From an encoder, under `--exact`.
  unportable,       ///< From an encoder: legal, but some decoders refuse it.
  skipped,
  over_bound,      ///< From an encoder: more output than it promised.
  late_output,     ///< It waits for more input, though it could deliver data.
  called_corrupt,  ///< It takes a stream that is only unfinished for a corrupt one.
  wrong_header,
  exposed_memory,  ///< Its output has bytes that were in its buffer beforehand.
};

inline constexpr std::array<std::string_view, 18> outcome_names = {
    "accept",  "reject",     "wrong-output", "wrong-consumed", "buffer-full",     "unread-input",
    "crash",   "timeout",    "flood",        "invalid-stream", "different-bytes", "unportable",
    "skipped", "over-bound", "late-output",  "called-corrupt", "wrong-header",    "exposed-memory"};

constexpr std::string_view name_of(Outcome outcome) {
  return outcome_names.at(static_cast<std::size_t>(outcome));
}

/// Whether no level excuses it.
constexpr bool is_breakdown(Outcome outcome) {
  return outcome == Outcome::crash || outcome == Outcome::timeout || outcome == Outcome::flood;
}

/// What came of a trial. Text from the subject is already printable.
struct Finding {
  Outcome outcome = Outcome::accept;
  std::string cause = {};     ///< Empty if the expectation is met. Misses of one bug share it.
  std::string happened = {};  ///< A miss in full.
  std::optional<int> exit_code = {};
  std::optional<int> signal = {};
  /// Standard error or an adapter's reason: for a miss, or a right rejection that tells of a bug.
  std::string message = {};
  std::optional<std::uint64_t> first_difference = {};
  Bytes output = {};  ///< The start of the subject's output, for a miss whose evidence is wanted.
  std::optional<Level> level = {};               ///< Of a miss that weighs less than its case may.
  std::shared_ptr<const CallOptions> call = {};  ///< The call that showed a miss.
  bool is_false_data = false;  ///< It passed off wrong data as right, which no level excuses.

  bool is_inexcusable() const { return is_false_data || is_breakdown(outcome); }
  bool is_miss() const { return !cause.empty(); }
};

}  // namespace lzcheck::conformance
