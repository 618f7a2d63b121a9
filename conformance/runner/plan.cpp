#include "conformance/runner/plan.hpp"

#include <fmt/core.h>

#include "conformance/runner/quick/quick_set.hpp"
#include "conformance/runner/suite.hpp"
#include "support/text/glob.hpp"
#include "support/text/names.hpp"

namespace lzcheck::conformance {
namespace {

/// `--quick` keeps what the user asks for by name.
bool is_added_by_an_option(const Case& test) {
  return is_extra_case(test.vector.id) || name_in(test.vector.id).starts_with("large/");
}

[[noreturn]] void complain_of_filter(const Codec& codec, const std::string& filter, bool quick) {
  const std::vector<std::string> ids = all_case_ids(codec);
  const std::string start = fmt::format("--filter '{}' matches no case", filter);
  if (std::ranges::any_of(ids, [&](const std::string& id) { return glob_matches(filter, id); })) {
    throw UsageError(start + " of this run; those that it names need " +
                     (quick ? "a run without --quick, or " : "") +
                     "--large, --raw, another --only or "
                     "another kind of subject");
  }
  throw UsageError(fmt::format(
      "{} of {}; a glob has to match a whole id, such as '{}' (see `lzcheck vectors list`)", start,
      codec.name, nearest_name(filter.substr(0, 100), ids)));
}

}  // namespace

Plan make_plan(const Requirements& requirements, const Capabilities& capabilities,
               const Selection& selection, std::optional<Task> only) {
  Plan plan;
  std::vector<std::string> unmatched = selection.filters;
  std::size_t matching_groups = 0;
  const CaseScope scope = scope_of(requirements, capabilities, only);
  const ExtraFiles extra = read_extra_files(selection.extra, requirements, scope.capabilities);
  std::vector<CaseGroup> suite = build_suite(
      scope, selection.large, extra,
      selection.lists_left_out ? Shortcut{} : Shortcut{selection.filters, selection.quick});
  std::unordered_set<std::string> quick;
  if (selection.quick) quick = QuickSet(*requirements.codec).among(suite);
  for (CaseGroup& group : suite) {
    const bool in_shard = matching_groups % selection.shards + 1 == selection.shard;
    bool matches = false;
    CaseGroup selected;
    for (Case& test : group) {
      const std::string& id = test.vector.id;
      const bool passes = (!selection.quick || quick.contains(id) || is_added_by_an_option(test)) &&
                          passes_filter(selection.filters, id);
      matches = matches || passes;
      std::erase_if(unmatched,
                    [&](const std::string& filter) { return passes && glob_matches(filter, id); });
      if (passes && in_shard) {
        selected.push_back(std::move(test));
      } else if (selection.lists_left_out) {
        plan.left_out.push_back(id);
      }
    }
    if (matches) ++matching_groups;
    if (!selected.empty()) plan.groups.push_back(std::move(selected));
  }
  if (!unmatched.empty())
    complain_of_filter(*requirements.codec, unmatched.front(), selection.quick);
  if (plan.groups.empty()) {
    throw UsageError(fmt::format("shard {}/{} is empty: there are only {} vectors to share",
                                 selection.shard, selection.shards, matching_groups));
  }
  plan.order = likeliest_first(*requirements.codec, plan.groups);
  return plan;
}

std::vector<Case> control_cases(const Requirements& requirements, const Capabilities& capabilities,
                                Task task) {
  constexpr std::size_t count = 5;
  const std::string family =
      task == Task::decode ? requirements.codec->traits.plainest_family : "short";
  const Shortcut plainest = {{"*/" + family + "/*"}};
  std::vector<Case> controls;
  for (const Shortcut& shortcut : {plainest, Shortcut{}}) {
    for (CaseGroup& group :
         build_suite(scope_of(requirements, capabilities, task), false, {}, shortcut)) {
      Case& plain = group.front();
      if (controls.size() < count && is_control_case(plain) && !plain.make_calls &&
          reason_to_skip(requirements, plain, capabilities).empty())
        controls.push_back(std::move(plain));
    }
    if (!controls.empty()) break;
  }
  return controls;
}

CaseScope scope_of(const Requirements& requirements, const Capabilities& capabilities,
                   std::optional<Task> only) {
  CaseScope scope = {requirements, capabilities.for_codec(*requirements.codec),
                     capabilities.levels};
  scope.capabilities.decode = capabilities.decode && only != Task::encode;
  scope.capabilities.encode = capabilities.encode && only != Task::decode;
  if (!scope.capabilities.decode && !scope.capabilities.encode) {
    throw UsageError(fmt::format("--only leaves nothing to try: the subject does not {}",
                                 name_of(only.value_or(Task::decode))));
  }
  // A command has its level in its own words, so only an adapter is told one.
  const int level = requirements.settings.level;
  if (level == default_level || scope.levels.empty() || !scope.capabilities.encode) return scope;
  if (std::ranges::count(scope.levels, level) == 0)
    throw UsageError(fmt::format("the adapter does not declare level {}", level));
  scope.levels = {level};
  return scope;
}

std::string reason_to_skip(const Requirements& requirements, const Case& test,
                           const Capabilities& capabilities) {
  const Vector& vector = test.vector;
  if (!vector.dictionary.empty() && !capabilities.dictionary)
    return "the subject cannot be given a preset dictionary";
  if (vector.has(Flag::multi_member) && capabilities.single_member)
    return "the subject reads one member only";
  if (vector.has(Flag::large) && !capabilities.streams)
    return "gigabytes cannot pass through an adapter";
  if (vector.has(Flag::large) && requirements.zip) return "gigabytes would need Zip64";
  if (family_of(vector.id) == "saved-call" && !capabilities.allow(test.calls.front()))
    return "the subject does not declare all that the saved call needs";
  // A bare payload does not say which parameters it has, so the subject has to be told.
  if (requirements.raw && !capabilities.parameters &&
      resolve(*requirements.codec, {.parameters = vector.parameters}).parameters !=
          resolve(*requirements.codec, requirements.settings).parameters) {
    return "the vector is about other parameters, which only an adapter can be told";
  }
  return {};
}

bool is_control_case(const Case& test) {
  const Vector& vector = test.vector;
  return vector.expect == Expect::accept && vector.level == Level::must && !vector.output.empty() &&
         !vector.has(Flag::large);
}

std::vector<std::string> all_case_ids(const Codec& codec) {
  std::vector<std::string> ids;
  for (const bool raw : {false, true}) {
    if (raw && !codec.uses_container()) continue;
    for (const CaseGroup& group : build_suite(scope_of({&codec, raw}, every_capability()), true)) {
      for (const Case& test : group) ids.push_back(test.vector.id);
    }
  }
  return ids;
}

}  // namespace lzcheck::conformance
