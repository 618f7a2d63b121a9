#include "conformance/subjects/subject_spec.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "conformance/subjects/adapter_subject.hpp"
#include "conformance/subjects/command_subject.hpp"
#include "conformance/vectors/catalog.hpp"
#include "support/process/child_process.hpp"
#include "support/process/in_parallel.hpp"
#include "support/process/plain_command.hpp"
#include "support/text/escape.hpp"
#include "support/text/lines.hpp"

namespace lzcheck::conformance {

using Kind = SubjectSpec::Kind;

std::string_view name_of(Kind kind) {
  return kind == Kind::decoder ? "decoder" : kind == Kind::encoder ? "encoder" : "adapter";
}

std::unique_ptr<Subject> start_subject(const SubjectSpec& spec, const Requirements& requirements) {
  if (spec.kind == Kind::adapter) {
    // A short limit for cases need not be enough to start an interpreter, but bounds the wait.
    const Seconds start_timeout =
        requirements.timeout ? std::max(*requirements.timeout, Seconds(10)) : Seconds(30);
    return adapter_subject(
        {spec.command, requirements.codec->name, requirements.raw, start_timeout});
  }
  return command_subject(
      {spec.command, spec.kind == Kind::decoder ? Task::decode : Task::encode, spec.reject_exits,
       requirements.zip ? ".zip" : stream_suffix(*requirements.codec, requirements.raw)});
}

void run_on_subjects(std::size_t jobs, Subject& first,
                     const std::function<std::unique_ptr<Subject>()>& start,
                     const std::function<bool(Subject&)>& next) {
  run_workers(jobs, [&](std::size_t number) -> Worker {
    const std::shared_ptr<Subject> own = number == 0 ? nullptr : start();
    return [&, own] { return next(own ? *own : first); };
  });
}

void check_command(const std::string& command) {
  if (trimmed(command).empty()) throw UsageError("the subject's command is empty");
  if (plain_words(command)) return;
  ChildProcess shell("sh -n -c " + shell_quoted(command));
  shell.read(Clock::now() + std::chrono::seconds(30));
  if (shell.end().code.value_or(0) != 0) {
    const std::string errors = shell.take_errors();
    throw UsageError(fmt::format("the shell cannot read `{}`: {}", command,
                                 errors.substr(0, errors.find('\n'))));
  }
}

std::string options_for(const SubjectSpec& spec, const Requirements& requirements) {
  std::string text = fmt::format("--codec {} --{} {}", requirements.codec->name, name_of(spec.kind),
                                 shell_quoted(spec.command));
  if (requirements.raw) text += " --raw";
  if (requirements.zip) text += " --zip";
  if (requirements.exact) text += " --exact";
  if (spec.single_member) text += " --single-member";
  if (const int level = requirements.settings.level; level != default_level) {
    text += " --level " + (level == max_level ? "max" : std::to_string(level));
  }
  for (const auto& [name, value] : requirements.settings.parameters)
    text += fmt::format(" --param {}={}", name, value);
  std::vector<std::string> codes;
  for (const int code : spec.reject_exits) codes.push_back(std::to_string(code));
  if (!codes.empty()) text += fmt::format(" --reject-exit {}", fmt::join(codes, ","));
  if (requirements.timeout) text += fmt::format(" --timeout {:g}", requirements.timeout->count());
  return text;
}

}  // namespace lzcheck::conformance
