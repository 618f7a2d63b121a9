#include "fuzz/session/causes.hpp"

#include <fmt/core.h>

#include <set>

#include "conformance/runner/plan.hpp"
#include "conformance/runner/verdict.hpp"
#include "support/io/digest.hpp"
#include "support/text/names.hpp"

namespace lzcheck::fuzz {

using namespace conformance;

namespace {

/// A part of a case that a miss may depend on, and the family of `verify` that is about it.
struct Part {
  std::string_view family;
  void (*remove)(Case&);
};

template <auto Field>
void remove_from_call(Case& test) {
  test.calls.front().*Field = {};
}

/// A cause is named for the first of these that it needs.
const std::vector<Part>& parts_of(Task task) {
  static const std::vector<Part> of_decoding = {
      {"reuse", remove_from_call<&CallOptions::earlier>},
      {"header-fields", remove_from_call<&CallOptions::header_room>},
      {"pause", remove_from_call<&CallOptions::pause>},
      {"unfinished", remove_from_call<&CallOptions::cut>},
      {"exact-output", remove_from_call<&CallOptions::buffer>},
      {"roomy-output", remove_from_call<&CallOptions::spare>},
      {"chunked-output", remove_from_call<&CallOptions::output>},
      {"chunked-input", remove_from_call<&CallOptions::input>}};
  static const std::vector<Part> of_encoding = {
      {"encode-reuse", remove_from_call<&CallOptions::earlier>},
      {"encode-dictionary", [](Case& test) { test.vector.dictionary.clear(); }},
      {"encode-steps", remove_from_call<&CallOptions::steps>},
      {"encode-flush", remove_from_call<&CallOptions::flush>},
      {"encode-window", remove_from_call<&CallOptions::window_bits>},
      {"encode-chunked-output", remove_from_call<&CallOptions::output>},
      {"encode-chunked-input", remove_from_call<&CallOptions::input>},
      {"encode-options", remove_from_call<&CallOptions::options>}};
  return task == Task::decode ? of_decoding : of_encoding;
}

}  // namespace

void name_the_cause(const Requirements& requirements, Case& test, Finding& finding,
                    Referee& referee, Subject& subject) {
  test.calls = {finding.call ? *finding.call : CallOptions()};
  test.make_calls = {};
  test.sweeps_room = false;
  std::string_view family;
  for (const Part& part : parts_of(test.task)) {
    Case simpler = test;
    part.remove(simpler);
    if (simpler.calls == test.calls && simpler.vector.dictionary == test.vector.dictionary)
      continue;
    // Each further try of a hang would be a long wait.
    Finding again = finding.outcome == Outcome::timeout
                        ? Finding()
                        : referee.try_once(requirements, simpler, subject, !finding.output.empty());
    if (again.cause == finding.cause) {
      test = std::move(simpler);
      finding = std::move(again);
    } else if (family.empty()) {
      family = part.family;
    }
  }
  if (family_of(test.vector.id) == "bytes-consumed" && family.empty()) family = "bytes-consumed";
  // A crash in an adapter's encoder is another bug than one in its decoder.
  if (family.empty() && test.task == Task::encode && is_breakdown(finding.outcome))
    family = "encode";
  // These causes say what they are about, whatever else they need.
  const bool says_all = finding.outcome >= Outcome::over_bound;
  if (!family.empty() && !says_all) finding.cause += fmt::format(" [{}]", family);
}

std::string id_of(const Requirements& requirements, const std::string& cause) {
  constexpr std::size_t longest = 100;
  std::string name;
  bool is_whole = true;
  for (const char letter : lower_case(cause)) {
    if ((letter >= 'a' && letter <= 'z') || (letter >= '0' && letter <= '9')) {
      name += letter;
    } else if (!name.empty() && name.back() != '-') {
      name += '-';
    }
    is_whole = is_whole && name.size() <= longest && static_cast<std::uint8_t>(letter) < 0x80;
  }
  name.resize(name.find_last_not_of('-', longest - 1) + 1);
  if (!is_whole) name += '-' + sha256(as_bytes(cause)).substr(0, 8);
  return fmt::format("{}/{}{}/{}", requirements.codec->name, requirements.raw ? "raw/" : "",
                     fuzz_family, name);
}

KnownCauses::KnownCauses(const RunOptions& options, const Capabilities& capabilities,
                         Referee& referee, Subject& subject)
    : list_(options.known) {
  if (list_.empty()) return;
  // One timeout a family is enough to know that cause, and each is a long wait.
  std::set<std::string> slow_families;
  for (const CaseGroup& group : make_plan(options.requirements, capabilities, {}).groups) {
    for (Case test : group) {
      const std::string family(family_of(test.vector.id));
      if (!list_.covers(test.vector.id) || slow_families.contains(family) ||
          !reason_to_skip(options.requirements, test, capabilities).empty())
        continue;
      Finding finding = referee.try_fairly(options.requirements, test, subject, false);
      if (finding.outcome == Outcome::timeout) slow_families.insert(family);
      if (is_met(finding)) continue;
      if (weigh(test, finding, options.strictness) == Status::fail) {
        const Level level = finding.is_inexcusable() ? Level::must : level_of(test, finding);
        name_the_cause(options.requirements, test, finding, referee, subject);
        Level& heaviest =
            heaviest_.emplace(id_of(options.requirements, finding.cause), level).first->second;
        heaviest = std::min(heaviest, level);
      }
      if (!test.is_variant) break;
    }
  }
}

bool KnownCauses::covers(const std::string& id, Level level) const {
  const auto known = heaviest_.find(id);
  return list_.covers(id) || (known != heaviest_.end() && known->second <= level);
}

}  // namespace lzcheck::fuzz
