#include "conformance/runner/verdict.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "conformance/runner/trial.hpp"

namespace lzcheck::conformance {

Result unjudged_result(const Codec& codec, const Case& test) {
  const Vector& vector = test.vector;
  Result result = {.id = vector.id,
                   .level = vector.level,
                   .description = vector.description,
                   .clause = vector.clause,
                   .expected = expectation_of(test),
                   .size = vector.stream.size() + vector.output.size()};
  for (const Flag flag : vector.flags) result.flags.emplace_back(name_of(flag));
  if (vector.expect == Expect::reject && vector.level == Level::must) {
    const auto demands = codec.traits.demands_check;
    result.basis =
        demands == nullptr || demands(vector) ? Basis::demanded_check : Basis::no_reading;
  }
  return result;
}

/// 126 and 127 are the shell's codes for a command that it cannot run or find.
void check_that_it_started(const SubjectSpec& spec, const Finding& finding) {
  const int code = finding.exit_code.value_or(0);
  if (spec.kind == SubjectSpec::Kind::adapter || (code != 126 && code != 127)) return;
  throw UsageError(fmt::format("cannot start `{}`: exit code {}{}{}", spec.command, code,
                               finding.message.empty() ? "" : ": ", finding.message));
}

Level level_of(const Case& test, const Finding& finding) {
  return std::max(test.vector.level, finding.level.value_or(Level::must));
}

Status weigh(const Case& test, const Finding& finding, Level strictness) {
  if (!finding.is_miss()) return Status::pass;
  const bool weighs =
      level_of(test, finding) <= strictness && finding.outcome != Outcome::unportable;
  return weighs || finding.is_inexcusable() ? Status::fail : Status::noted;
}

bool is_met(const Finding& finding) {
  return !finding.is_miss() || finding.outcome == Outcome::unportable;
}

std::string wrong_codec_hint(const Codec& codec) {
  std::vector<std::string> clues;
  for (const Codec& relative : all_codecs()) {
    if (relative.format == codec.format && !relative.traits.how_it_starts.empty())
      clues.push_back(fmt::format("`{}` {}", relative.name, relative.traits.how_it_starts));
  }
  if (codec.uses_container())
    clues.emplace_back("streams are in the container, unless --raw is given");
  return fmt::format(
      "No valid case passed, so the codec may be wrong: is `--codec {}` what the subject speaks? "
      "({})",
      codec.name, fmt::join(clues, ", "));
}

std::string timeout_limit_hint(std::size_t timeouts) {
  return fmt::format(
      "The run stopped after {} timeouts. --max-timeouts 0 goes on, and --timeout sets the wait.",
      timeouts);
}

}  // namespace lzcheck::conformance
