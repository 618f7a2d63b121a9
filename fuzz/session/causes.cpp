#include "fuzz/session/causes.hpp"

#include <fmt/core.h>

#include <set>

#include "conformance/runner/plan.hpp"
#include "conformance/runner/trial.hpp"
#include "conformance/runner/verdict.hpp"
#include "support/io/digest.hpp"
#include "support/text/names.hpp"

namespace lzcheck::fuzz {

using namespace conformance;

std::string cause_of(const Case& test, const Finding& finding) {
  // A crash in an adapter's encoder is another bug than one in its decoder.
  const bool needs_family =
      test.needs != nullptr || (test.task == Task::encode && is_breakdown(finding.outcome));
  return needs_family ? fmt::format("{} [{}]", finding.cause, family_of(test.vector.id))
                      : finding.cause;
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
                         Subject& subject)
    : list_(options.known) {
  if (list_.empty()) return;
  // One timeout a family is enough to know that cause, and each is a long wait.
  std::set<std::string> slow_families;
  for (const CaseGroup& group : make_plan(options.requirements, capabilities, {}).groups) {
    for (const Case& test : group) {
      const std::string family(family_of(test.vector.id));
      if (!list_.covers(test.vector.id) || slow_families.contains(family) ||
          !reason_to_skip(options.requirements, test, capabilities).empty())
        continue;
      const Finding finding = try_case(options.requirements, test, subject, false);
      if (finding.outcome == Outcome::timeout) slow_families.insert(family);
      if (is_met(finding)) continue;
      if (weigh(test, finding, options.strictness) == Status::fail) {
        const Level level = is_breakdown(finding.outcome) ? Level::must : test.vector.level;
        Level& heaviest =
            heaviest_.emplace(id_of(options.requirements, cause_of(test, finding)), level)
                .first->second;
        heaviest = std::min(heaviest, level);
      }
      if (test.needs == nullptr) break;
    }
  }
}

bool KnownCauses::covers(const std::string& id, Level level) const {
  const auto known = heaviest_.find(id);
  return list_.covers(id) || (known != heaviest_.end() && known->second <= level);
}

}  // namespace lzcheck::fuzz
