#include "conformance/runner/plan.hpp"

#include <fmt/core.h>

#include "conformance/runner/decoder_cases.hpp"
#include "conformance/runner/encoder_cases.hpp"
#include "conformance/vectors/catalog.hpp"
#include "support/text/glob.hpp"
#include "support/text/names.hpp"

namespace lzcheck::conformance {
namespace {

constexpr std::size_t control_count = 5;

std::vector<CaseGroup> whole_suite(const Requirements& requirements,
                                   const Capabilities& capabilities, bool large) {
  std::vector<CaseGroup> groups;
  const bool for_adapter = !capabilities.streams;
  if (capabilities.decode) {
    for (const Vector& vector : vectors_of(*requirements.codec, {requirements.raw, large}))
      groups.push_back(decoder_cases(vector, for_adapter));
  }
  if (capabilities.encode) {
    std::vector<EncoderInput> inputs = encoder_inputs(*requirements.codec);
    if (large && !requirements.raw)
      std::ranges::copy(large_encoder_inputs(), std::back_inserter(inputs));
    const std::vector<int> levels = levels_to_try(requirements, capabilities);
    for (const EncoderInput& input : inputs)
      groups.push_back(encoder_cases(input, requirements, levels, for_adapter));
  }
  return groups;
}

[[noreturn]] void complain_of_filter(const Codec& codec, const std::string& filter) {
  const std::vector<std::string> ids = all_case_ids(codec);
  const std::string start = fmt::format("--filter '{}' matches no case", filter);
  if (std::ranges::any_of(ids, [&](const std::string& id) { return glob_matches(filter, id); })) {
    throw UsageError(
        start + " of this run; those that it names need --large, --raw or another kind of subject");
  }
  throw UsageError(fmt::format(
      "{} of {}; a glob has to match a whole id, such as '{}' (see `lzcheck vectors list`)", start,
      codec.name, nearest_name(filter.substr(0, 100), ids)));
}

}  // namespace

Plan make_plan(const Requirements& requirements, const Capabilities& capabilities,
               const Selection& selection) {
  Plan plan;
  std::vector<std::string> unmatched = selection.filters;
  std::size_t matching_groups = 0;
  for (CaseGroup& group : whole_suite(requirements, capabilities, selection.large)) {
    const Case& plain = group.front();
    if (plan.controls.size() < control_count && is_control_case(plain) &&
        reason_to_skip(requirements, plain, capabilities).empty()) {
      plan.controls.push_back(plain);
    }
    const bool in_shard = matching_groups % selection.shards + 1 == selection.shard;
    bool matches = false;
    CaseGroup selected;
    for (Case& test : group) {
      if (test.needs != nullptr && !(capabilities.*test.needs)) continue;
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

std::vector<int> levels_to_try(const Requirements& requirements, const Capabilities& capabilities) {
  const int level = requirements.settings.level;
  if (level == default_level || capabilities.levels.empty()) return capabilities.levels;
  if (std::ranges::count(capabilities.levels, level) == 0)
    throw UsageError(fmt::format("the adapter does not declare level {}", level));
  return {level};
}

std::string reason_to_skip(const Requirements& requirements, const Case& test,
                           const Capabilities& capabilities) {
  const Vector& vector = test.vector;
  if (!vector.dictionary.empty() && !capabilities.dictionary)
    return "the subject cannot be given a preset dictionary";
  if (vector.has(Flag::multi_member) && capabilities.single_member)
    return "the subject reads one gzip member only";
  if (vector.has(Flag::large) && !capabilities.streams)
    return "gigabytes cannot pass through an adapter";
  // A bare payload does not say which parameters it has, so the subject has to be told.
  if (requirements.raw &&
      resolve(*requirements.codec, {.parameters = vector.parameters}).parameters !=
          resolve(*requirements.codec, requirements.settings).parameters) {
    return "the vector has other parameters than --param gives";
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
    for (const CaseGroup& group :
         whole_suite({&codec, raw}, {.decode = true, .encode = true}, true)) {
      for (const Case& test : group) ids.push_back(test.vector.id);
    }
  }
  return ids;
}

}  // namespace lzcheck::conformance
