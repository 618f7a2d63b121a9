#include "cli/run_arguments.hpp"

#include <sys/stat.h>

#include "cli/arguments.hpp"
#include "support/io/input_file.hpp"
#include "support/io/output_file.hpp"
#include "support/text/names.hpp"

namespace lzcheck::cli {
namespace {

constexpr std::size_t max_known_list = 16 * mebibyte;
constexpr std::size_t default_max_timeouts = 8;

conformance::Level parse_strictness(const std::string& text) {
  using conformance::Level;
  for (const Level level : {Level::must, Level::should}) {
    if (lower_case(text) == name_of(level)) return level;
  }
  throw UsageError("'" + text + "' is neither must nor should");
}

conformance::Task parse_task(const std::string& text) {
  using conformance::Task;
  for (const Task task : {Task::decode, Task::encode}) {
    if (lower_case(text) == name_of(task)) return task;
  }
  throw UsageError("'" + text + "' is neither decode nor encode");
}

conformance::KnownList read_known_list(const std::string& path) {
  return {path, read_file(path, max_known_list)};
}

}  // namespace

void RunArguments::declare(Command& command, conformance::RunOptions& options) {
  command
      .option(
          "--only", "decode|encode",
          [&options](const std::string& text) { options.only = parse_task(text); },
          "For an adapter that does both")
      .option(
          "--strictness", "must|should",
          [&options](const std::string& text) { options.strictness = parse_strictness(text); },
          "The lightest level whose misses fail (default: should)")
      .flag("--fail-fast", options.fail_fast, "Stop at the first failure")
      .option(
          "--max-timeouts", "N",
          [this](const std::string& text) { max_timeouts = parse_number(text, 0, UINT32_MAX); },
          "Stop after so many timeouts (default: 8; 0 for never)")
      .option("--known", "FILE", known, "Failures to let pass: ids or globs, and # comments")
      .option("--write-known", "FILE", write_known, "Bring such a list up to date")
      .option("--save", "DIR", options.save_folder, "Keep each failing stream, with its listing")
      .option("--json", "FILE", json, "Write the results as JSON")
      .option("--junit", "FILE", junit, "Write JUnit XML")
      .option("--name", "TEXT", name, "What reports call the subject");
}

void RunArguments::complete(conformance::RunOptions& options) const {
  options.requirements = subject.requirements();
  options.subject = subject.subject();
  options.jobs = subject.jobs();
  options.program = program_name();
  options.max_timeouts = max_timeouts.value_or(write_known.empty() ? default_max_timeouts : 0);
  if (options.fail_fast && !write_known.empty()) {
    throw UsageError("--write-known needs every failure, and so does not go with --fail-fast");
  }
  if (!known.empty()) options.known = read_known_list(known);
  if (!options.save_folder.empty()) make_folder(options.save_folder);
}

conformance::KnownList RunArguments::list_to_rewrite(const conformance::RunOptions& options) const {
  struct stat status = {};
  if (stat(write_known.c_str(), &status) != 0 || !S_ISREG(status.st_mode) ||
      write_known == "/dev/stdout")
    return options.known;
  return known.empty() ? read_known_list(write_known) : options.known;
}

}  // namespace lzcheck::cli
