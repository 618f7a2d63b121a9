#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <unordered_set>
#include <vector>

#include "conformance/runner/case.hpp"

namespace lzcheck::conformance {

/// The cases of `--quick`, which scripts/choose-quick pins in corpus/quick.txt. A container and its
/// bare payloads share one list.
class QuickSet {
 public:
  static constexpr std::size_t max_cases = 400;

  explicit QuickSet(const Codec& codec);

  /// The place of a pinned case in the list, which starts with those that catch the most faults.
  std::optional<std::size_t> rank_of(std::string_view id) const;

  /// The ids without their codec, as in "cut/no-input" and "reuse/cut/no-input".
  const std::vector<std::string_view>& pinned() const { return pinned_; }

  /// The vectors or the inputs that the cases are made from.
  Wanted wanted(Task task) const;

  /// The ids of the quick cases of a subject's suite. Crossed cases depend on its levels and
  /// options, so for each pinned one that it lacks, another of the same family stands in.
  std::unordered_set<std::string> among(const std::vector<CaseGroup>& suite) const;

 private:
  std::vector<std::string_view> pinned_;
  std::unordered_map<std::string_view, std::size_t> ranks_;
};

/// The vectors that `--quick` gives to a decoder.
std::vector<Vector> quick_vectors(const Codec& codec, bool raw = false);

/// The order in which to run the groups, so that a failure comes early: the user's own files, the
/// quick cases, and then each family in turn, with its long cases last.
std::vector<std::size_t> likeliest_first(const Codec& codec, const std::vector<CaseGroup>& groups);

}  // namespace lzcheck::conformance
