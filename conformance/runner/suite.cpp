#include "conformance/runner/suite.hpp"

#include <span>

#include "conformance/runner/cases/call_parts.hpp"
#include "conformance/runner/cases/crossed_cases.hpp"
#include "conformance/runner/cases/decoder_cases.hpp"
#include "conformance/runner/cases/encoder_cases.hpp"
#include "conformance/runner/quick/quick_set.hpp"
#include "conformance/vectors/catalog.hpp"

namespace lzcheck::conformance {
namespace {

/// The vectors or the inputs behind the cases that the shortcut leaves.
Wanted wanted_for(Task task, const Requirements& requirements, const Shortcut& shortcut) {
  const std::string start = requirements.codec->name + (requirements.raw ? "/raw/" : "/");
  std::vector<std::string> prefixes;
  using Families = std::span<const std::string_view>;
  for (const std::string_view family :
       task == Task::decode ? Families(decoder_variants) : Families(encoder_input_families))
    prefixes.push_back(start + std::string(family) + '/');
  if (task == Task::decode) prefixes.push_back(start);
  Wanted filtered = Wanted::by_globs(shortcut.filters, std::move(prefixes));
  if (!shortcut.quick) return filtered;
  return Wanted(
      [filtered, quick = QuickSet(*requirements.codec).wanted(task)](std::string_view name) {
        return (name.starts_with("large/") || quick.any_of(name)) && filtered.any_of(name);
      });
}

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
                       const Shortcut& shortcut, std::vector<CaseGroup>& groups) {
  const Requirements& requirements = scope.requirements;
  VectorChoice choice = {
      requirements.raw, large, {}, wanted_for(Task::decode, requirements, shortcut)};
  if (requirements.raw &&
      !(scope.capabilities.parameters && requirements.settings.parameters.empty()))
    choice.parameters = resolve(*requirements.codec, requirements.settings).parameters;
  const DecoderCases cases(scope);
  for (const ExtraStream& stream : extra.streams)
    add_saved_call(stream.saved_call, groups.emplace_back(cases.of(stream.vector)));
  for (const Vector& vector : vectors_of(*requirements.codec, choice)) {
    if (choice.wanted.any_of(name_in(vector.id))) groups.push_back(cases.of(vector));
  }
}

void add_encoder_cases(const CaseScope& scope, bool large, const ExtraFiles& extra,
                       const Shortcut& shortcut, std::vector<CaseGroup>& groups) {
  for (const ExtraInput& file : extra.inputs) {
    CaseGroup& group = groups.emplace_back(encoder_cases(scope, file.input));
    std::ranges::move(crossed_variants(scope, file.input), std::back_inserter(group));
    add_saved_call(file.saved_call, group);
  }
  const Wanted wanted = wanted_for(Task::encode, scope.requirements, shortcut);
  std::vector<EncoderInput> inputs = encoder_inputs(*scope.requirements.codec, wanted);
  if (large && !scope.requirements.raw && !scope.requirements.codec->traits.is_one_block)
    std::ranges::copy(large_encoder_inputs(), std::back_inserter(inputs));
  // Which crossed cases are quick depends on which others the subject has.
  for (Case& test :
       crossed_cases(scope, shortcut.quick ? std::vector<std::string>() : shortcut.filters))
    groups.push_back({std::move(test)});
  for (const EncoderInput& input : inputs) {
    if (wanted.any_of(input.name)) groups.push_back(encoder_cases(scope, input));
  }
}

}  // namespace

std::vector<CaseGroup> build_suite(const CaseScope& scope, bool large, const ExtraFiles& extra,
                                   const Shortcut& shortcut) {
  std::vector<CaseGroup> groups;
  if (scope.capabilities.decode) add_decoder_cases(scope, large, extra, shortcut, groups);
  if (scope.capabilities.encode) add_encoder_cases(scope, large, extra, shortcut, groups);
  return groups;
}

}  // namespace lzcheck::conformance
