#pragma once

#include <string>
#include <vector>

#include "conformance/runner/case.hpp"

namespace lzcheck::conformance {

struct Selection {
  std::vector<std::string> filters = {};  ///< Globs; none selects everything.
  bool large = false;
  std::size_t shard = 1;  ///< From 1 to `shards`.
  std::size_t shards = 1;
  std::vector<std::string> extra = {};  ///< Files and folders of the user's own.
  bool quick = false;

  /// Whether the plan has `left_out`, for which the whole suite has to be built.
  bool lists_left_out = false;
};

struct Plan {
  std::vector<CaseGroup> groups;
  std::vector<std::size_t> order;     ///< In which to run the groups.
  std::vector<std::string> left_out;  ///< The ids that the selection excludes.
};

/// The cases for a subject of these capabilities. Throws UsageError if none is selected.
Plan make_plan(const Requirements& requirements, const Capabilities& capabilities,
               const Selection& selection, std::optional<Task> only = {});

/// Easy valid cases, whatever is selected. A subject that fails all of them does not speak the
/// codec, and its rejections prove nothing.
std::vector<Case> control_cases(const Requirements& requirements, const Capabilities& capabilities,
                                Task task);

/// `only` takes the other task from the capabilities. Throws UsageError if that leaves none, or for
/// a `--level` that an adapter does not declare.
CaseScope scope_of(const Requirements& requirements, const Capabilities& capabilities,
                   std::optional<Task> only = {});

/// Why the subject cannot be asked this case; empty if it can.
std::string reason_to_skip(const Requirements& requirements, const Case& test,
                           const Capabilities& capabilities);

/// Whether the case shows that a subject speaks the codec.
bool is_control_case(const Case& test);

/// The id of every case that the codec has for any subject and under any options, but for crossed
/// cases that depend on the levels and options of an adapter.
std::vector<std::string> all_case_ids(const Codec& codec);

}  // namespace lzcheck::conformance
