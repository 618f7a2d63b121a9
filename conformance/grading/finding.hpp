#pragma once

#include <array>
#include <optional>
#include <string>
#include <string_view>

#include "lzcheck/bytes.hpp"

namespace lzcheck::conformance {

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
};

inline constexpr std::array<std::string_view, 13> outcome_names = {
    "accept",          "reject",     "wrong-output", "wrong-consumed", "buffer-full",
    "unread-input",    "crash",      "timeout",      "flood",          "invalid-stream",
    "different-bytes", "unportable", "skipped"};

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

  bool is_miss() const { return !cause.empty(); }
};

}  // namespace lzcheck::conformance
