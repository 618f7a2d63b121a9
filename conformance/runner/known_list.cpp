#include "conformance/runner/known_list.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "conformance/runner/cases/crossed_cases.hpp"
#include "conformance/runner/exact_globs.hpp"
#include "conformance/runner/extra_files.hpp"
#include "conformance/runner/plan.hpp"
#include "lzcheck/error.hpp"
#include "support/text/escape.hpp"
#include "support/text/glob.hpp"
#include "support/text/lines.hpp"
#include "support/text/names.hpp"

namespace lzcheck::conformance {
namespace {

/// Starts the comments that rewritten() makes, and drops again with the entries below them.
constexpr std::string_view cause_mark = "# cause: ";
constexpr std::string_view incomplete_mark =
    "# incomplete: the run that last wrote this list stopped before its end";

/// Which of these there are depends on the arguments and on the subject.
bool is_open_ended(const std::string& id) { return is_extra_case(id) || is_crossed_case(id); }

/// The entries for `ids`, all of which are misses of this cause.
std::set<std::string> entries_for_cause(const Cause& cause, std::set<std::string> ids,
                                        const Report& report, std::set<std::string> others) {
  for (const Result& result : report.results) {
    const bool is_excusable = result.status == Status::fail || result.status == Status::known;
    if (!is_excusable || result.finding.cause != cause.text) others.insert(result.id);
  }
  // No one can tell what else a glob would match among these.
  std::set<std::string> entries;
  for (auto id = ids.begin(); id != ids.end();) {
    const auto next = std::next(id);
    if (is_open_ended(*id)) entries.insert(ids.extract(id));
    id = next;
  }
  entries.merge(exact_entries(ids, others));
  return entries;
}

}  // namespace

KnownList::KnownList(std::string name, ByteView text)
    : name_(std::move(name)), lines_(trimmed_lines(text)) {
  while (!lines_.empty() && lines_.back().empty()) lines_.pop_back();
  for (std::size_t i = 0; i < lines_.size(); ++i) {
    const std::string_view line = lines_[i];
    const std::string glob = lower_case(trimmed(line.substr(0, line.find('#'))));
    // Written back, these bytes could make the list look like UTF-16.
    if (line.find('\0') != line.npos || glob.find_first_of("\xFE\xFF") != glob.npos)
      throw UsageError(fmt::format("{}, line {}: this is binary data, not text", name_, i + 1));
    if (glob.empty()) continue;
    if (glob.find_first_of("*?[") == std::string::npos) {
      plain_.emplace(glob, entries_.size());
    } else {
      wild_.push_back(entries_.size());
    }
    entries_.push_back({i + 1, glob});
  }
}

std::vector<std::size_t> KnownList::entries_for(const std::string& id) const {
  std::vector<std::size_t> found;
  for (auto [entry, end] = plain_.equal_range(id); entry != end; ++entry)
    found.push_back(entry->second);
  for (const std::size_t index : wild_) {
    if (glob_matches(entries_[index].glob, id)) found.push_back(index);
  }
  return found;
}

std::vector<KnownList::Obsolete> KnownList::obsolete(
    const Report& report, const std::vector<std::string>& unrun,
    const std::function<std::vector<std::string>(const std::string& codec)>& all_ids) const {
  // In rising order: an entry is what the highest of its cases makes it.
  enum class Use { matches_nothing, matches_untried, passes, needed_or_unjudged };
  std::vector<Use> uses(entries_.size(), Use::matches_nothing);
  const auto raise = [&](const std::string& id, Use use) {
    for (const std::size_t index : entries_for(id)) uses[index] = std::max(uses[index], use);
  };
  for (const std::string& id : unrun) raise(id, Use::needed_or_unjudged);
  for (const Result& result : report.results) {
    raise(result.id, result.is_miss()                ? Use::needed_or_unjudged
                     : result.status == Status::pass ? Use::passes
                                                     : Use::matches_untried);
  }

  // One list may serve several runs: with --large, of an encoder, of another codec.
  std::set<std::string> searched;
  std::vector<Obsolete> found;
  for (std::size_t i = 0; i < entries_.size(); ++i) {
    const Entry& entry = entries_[i];
    if (family_of(entry.glob) == fuzz_family) continue;
    for (const std::string& codec : {report.codec, std::string(codec_of(entry.glob))}) {
      if (uses[i] != Use::matches_nothing || !searched.insert(codec).second) continue;
      for (const std::string& id : all_ids(codec)) raise(id, Use::matches_untried);
    }
    if (uses[i] != Use::matches_nothing && uses[i] != Use::passes) continue;
    if (uses[i] == Use::matches_nothing && is_open_ended(entry.glob)) continue;
    found.push_back(
        {entry.line, fmt::format("{}, line {}: '{:.200}' {}", name_, entry.line, entry.glob,
                                 uses[i] == Use::passes ? "now passes; remove this stale entry"
                                                        : "matches nothing; mend or remove it")});
  }
  return found;
}

std::set<std::size_t> KnownList::too_wide(const Report& report,
                                          const std::set<std::string>& not_run) const {
  std::set<std::size_t> lines;
  for (const std::size_t index : wild_) {
    const Entry& entry = entries_[index];
    // Ours stand bare in the group below a cause, and name their codec and family.
    std::size_t above = entry.line - 1;
    while (above > 0 && !lines_[above].empty() && !lines_[above].starts_with('#')) --above;
    const std::string family = std::string(family_of(entry.glob));
    if (!lines_[above].starts_with(cause_mark) || lines_[entry.line - 1] != entry.glob ||
        codec_of(entry.glob) != report.codec || family.find_first_of("*?[") != family.npos ||
        is_open_ended(entry.glob) || family == fuzz_family) {
      continue;
    }
    const auto matches = [&entry](const std::string& id) { return glob_matches(entry.glob, id); };
    const auto matches_one = [&](Status status) {
      return std::ranges::any_of(report.results, [&](const Result& result) {
        return result.status == status && matches(result.id);
      });
    };
    if (matches_one(Status::pass) && !matches_one(Status::skipped) &&
        std::ranges::none_of(not_run, matches)) {
      lines.insert(entry.line);
    }
  }
  return lines;
}

std::string KnownList::rewritten(const Report& report, const std::vector<Obsolete>& obsolete,
                                 const std::optional<std::set<std::string>>& not_run) const {
  std::set<std::size_t> dropped = not_run ? too_wide(report, *not_run) : std::set<std::size_t>();
  for (const Obsolete& entry : obsolete) dropped.insert(entry.line);
  std::vector<std::string> lines;
  const auto add = [&lines](const std::string& line) {
    const bool ends_group = line.empty() || line.starts_with(cause_mark);
    if (ends_group && !lines.empty() && lines.back().starts_with(cause_mark)) lines.pop_back();
    if (!line.empty() || (!lines.empty() && !lines.back().empty())) lines.push_back(line);
  };
  if (lines_.empty()) add("# Known failures, for `lzcheck verify --known`: one id or glob a line.");
  for (std::size_t i = 0; i < lines_.size(); ++i) {
    if (!dropped.contains(i + 1) && lines_[i] != incomplete_mark) add(lines_[i]);
  }
  if (report.is_incomplete()) add(std::string(incomplete_mark));
  for (const Cause& cause : group_by_cause(report)) {
    if (cause.status == Status::noted) continue;
    std::set<std::string> ids;
    for (const Result* result : cause.results) {
      const auto is_dropped = [&](std::size_t index) {
        return dropped.contains(entries_[index].line);
      };
      if (std::ranges::all_of(entries_for(result->id), is_dropped)) ids.insert(result->id);
    }
    if (not_run && ids.size() > 1) ids = entries_for_cause(cause, std::move(ids), report, *not_run);
    add("");
    add(std::string(cause_mark) + printable(cause.text));
    for (const std::string& id : ids) add(id);
  }
  add("");
  return fmt::to_string(fmt::join(lines, "\n"));
}

std::optional<std::set<std::string>> cases_not_run(const Report& report,
                                                   const std::vector<std::string>& unrun) {
  if (report.is_interrupted) return std::nullopt;
  std::set<std::string> ids(unrun.begin(), unrun.end());
  for (std::string& id : all_case_ids(find_codec(report.codec))) ids.insert(std::move(id));
  for (const Result& result : report.results) ids.erase(result.id);
  return ids;
}

}  // namespace lzcheck::conformance
