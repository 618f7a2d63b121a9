#include "conformance/runner/plan.hpp"

#include <fmt/core.h>

#include "conformance/runner/cases/call_parts.hpp"
#include "conformance/runner/cases/crossed_cases.hpp"
#include "conformance/runner/cases/decoder_cases.hpp"
#include "conformance/runner/cases/encoder_cases.hpp"
#include "conformance/runner/extra_files.hpp"
#include "conformance/vectors/catalog.hpp"
#include "support/text/glob.hpp"
#include "support/text/names.hpp"

namespace lzcheck::conformance {
namespace {

constexpr std::size_t control_count = 5;

/// The call that --save wrote beside a finding.
void add_saved_call(const std::optional<CallOptions>& call, CaseGroup& group) {
  if (!call) return;
  Case test = group.front();
  test.vector.id = variant_id(test.vector.id, "saved-call");
  test.is_variant = true;
  test.calls = {fitted(*call, test.task, test.vector)};
  if (call->buffer) test.vector.level = std::max(test.vector.level, Level::should);
  group.insert(group.begin() + 1, std::move(test));
}

void add_decoder_cases(const CaseScope& scope, bool large, const ExtraFiles& extra,
                       std::vector<CaseGroup>& groups) {
  const Requirements& requirements = scope.requirements;
  VectorChoice choice = {requirements.raw, large};
  if (requirements.raw &&
      !(scope.capabilities.parameters && requirements.settings.parameters.empty()))
    choice.parameters = resolve(*requirements.codec, requirements.settings).parameters;
  const std::vector<Vector> vectors = vectors_of(*requirements.codec, choice);
  const DecoderCases cases(scope, vectors);
  for (const ExtraStream& stream : extra.streams)
    add_saved_call(stream.saved_call, groups.emplace_back(cases.of(stream.vector)));
  for (const Vector& vector : vectors) groups.push_back(cases.of(vector));
}

void add_encoder_cases(const CaseScope& scope, bool large, const ExtraFiles& extra,
                       std::vector<CaseGroup>& groups) {
  for (const ExtraInput& file : extra.inputs) {
    CaseGroup& group = groups.emplace_back(encoder_cases(scope, file.input));
    std::ranges::move(crossed_variants(scope, file.input), std::back_inserter(group));
    add_saved_call(file.saved_call, group);
  }
  std::vector<EncoderInput> inputs = encoder_inputs(*scope.requirements.codec);
  if (large && !scope.requirements.raw && !scope.requirements.codec->traits.is_one_block)
    std::ranges::copy(large_encoder_inputs(), std::back_inserter(inputs));
  // The crossed cases are mostly short, and so find the most for their time.
  for (Case& test : crossed_cases(scope)) groups.push_back({std::move(test)});
  for (const EncoderInput& input : inputs) groups.push_back(encoder_cases(scope, input));
}

std::vector<CaseGroup> whole_suite(const CaseScope& scope, bool large,
                                   const ExtraFiles& extra = {}) {
  std::vector<CaseGroup> groups;
  if (scope.capabilities.decode) add_decoder_cases(scope, large, extra, groups);
  if (scope.capabilities.encode) add_encoder_cases(scope, large, extra, groups);
  return groups;
}

[[noreturn]] void complain_of_filter(const Codec& codec, const std::string& filter) {
  const std::vector<std::string> ids = all_case_ids(codec);
  const std::string start = fmt::format("--filter '{}' matches no case", filter);
  if (std::ranges::any_of(ids, [&](const std::string& id) { return glob_matches(filter, id); })) {
    throw UsageError(start +
                     " of this run; those that it names need --large, --raw, another --only or "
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
  for (CaseGroup& group : whole_suite(scope, selection.large, extra)) {
    const Case& plain = group.front();
    if (plan.controls.size() < control_count && is_control_case(plain) && !plain.make_calls &&
        reason_to_skip(requirements, plain, capabilities).empty()) {
      plan.controls.push_back(plain);
    }
    const bool in_shard = matching_groups % selection.shards + 1 == selection.shard;
    bool matches = false;
    CaseGroup selected;
    for (Case& test : group) {
      const std::string& id = test.vector.id;
      const bool passes = passes_filter(selection.filters, id);
      matches = matches || passes;
      std::erase_if(unmatched,
                    [&](const std::string& filter) { return passes && glob_matches(filter, id); });
      if (passes && in_shard) {
        selected.push_back(std::move(test));
      } else {
        plan.left_out.push_back(id);
      }
    }
    if (matches) ++matching_groups;
    if (!selected.empty()) plan.groups.push_back(std::move(selected));
  }
  if (!unmatched.empty()) complain_of_filter(*requirements.codec, unmatched.front());
  if (plan.groups.empty()) {
    throw UsageError(fmt::format("shard {}/{} is empty: there are only {} vectors to share",
                                 selection.shard, selection.shards, matching_groups));
  }
  return plan;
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
    for (const CaseGroup& group : whole_suite(scope_of({&codec, raw}, every_capability()), true)) {
      for (const Case& test : group) ids.push_back(test.vector.id);
    }
  }
  return ids;
}

}  // namespace lzcheck::conformance
