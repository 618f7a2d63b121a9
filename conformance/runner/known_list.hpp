#pragma once

#include <functional>
#include <optional>
#include <set>
#include <string>
#include <unordered_map>
#include <vector>

#include "conformance/reports/report.hpp"

namespace lzcheck::conformance {

/// The family of the ids that `fuzz` gives its findings. No run shows that one of those is gone.
inline constexpr std::string_view fuzz_family = "fuzz";

/// Failures that a project has accepted for now: an id or a glob a line, and `#` comments.
class KnownList {
 public:
  KnownList() = default;

  /// `name` is the file's, for messages.
  KnownList(std::string name, ByteView text);

  bool empty() const { return entries_.empty(); }
  bool covers(const std::string& id) const { return !entries_for(id).empty(); }

  /// An entry that has no more use, and a sentence on why.
  struct Obsolete {
    std::size_t line;
    std::string reason;
  };

  /// Entries whose cases now pass, and entries that match nothing. An entry is not judged where a
  /// case that it matches is among `unrun`. `all_ids` gives every id that a codec has for any
  /// subject, or none if there is no such codec.
  std::vector<Obsolete> obsolete(
      const Report& report, const std::vector<std::string>& unrun,
      const std::function<std::vector<std::string>(const std::string& codec)>& all_ids) const;

  /// The list without its obsolete entries and with the report's other failures. Comments stay.
  /// It writes globs only if it is told the cases that the report lacks, and none matches those.
  std::string rewritten(const Report& report, const std::vector<Obsolete>& obsolete,
                        const std::optional<std::set<std::string>>& not_run = {}) const;

 private:
  struct Entry {
    std::size_t line;  ///< From 1.
    std::string glob;
  };

  /// Indices into `entries_`.
  std::vector<std::size_t> entries_for(const std::string& id) const;

  /// The lines of globs that rewritten() wrote, and that now match a case that passes too. They
  /// would hide its next failure, and the report tells all that has to replace them.
  std::set<std::size_t> too_wide(const Report& report, const std::set<std::string>& not_run) const;

  std::string name_;
  std::vector<std::string> lines_;
  std::vector<Entry> entries_;
  std::unordered_multimap<std::string, std::size_t> plain_;  ///< A long list is mostly plain ids.
  std::vector<std::size_t> wild_;
};

/// Every case of the report's codec that it lacks: `unrun`, and those for other subjects and
/// options. Nothing after an interruption, which leaves no time to look for them.
std::optional<std::set<std::string>> cases_not_run(const Report& report,
                                                   const std::vector<std::string>& unrun);

}  // namespace lzcheck::conformance
