#include "conformance/runner/verify.hpp"

#include <fmt/core.h>
#include <sys/stat.h>

#include <memory>

#include "cli/arguments.hpp"
#include "cli/outputs.hpp"
#include "cli/subject_options.hpp"
#include "cli/terminal.hpp"
#include "conformance/io/input_file.hpp"
#include "conformance/io/output_file.hpp"
#include "conformance/reports/json_report.hpp"
#include "conformance/reports/junit_report.hpp"
#include "conformance/reports/matrix.hpp"
#include "conformance/text/escape.hpp"
#include "conformance/text/names.hpp"

namespace lzcheck::cli {
namespace {

using namespace conformance;

constexpr std::size_t max_known_list = 16 * mebibyte;
constexpr std::size_t default_max_timeouts = 8;

struct Arguments {
  SubjectOptions subject;
  VerifyOptions options;
  std::optional<std::size_t> max_timeouts;
  std::string name;
  std::string known;
  std::string write_known;
  std::string json;
  std::string junit;
  std::string html;
  bool verbose = false;
};

Level parse_strictness(const std::string& text) {
  for (const Level level : {Level::must, Level::should}) {
    if (lower_case(text) == name_of(level)) return level;
  }
  throw UsageError("'" + text + "' is neither must nor should");
}

void parse_shard(const std::string& text, Selection& selection) {
  const std::size_t slash = text.find('/');
  if (slash == std::string::npos) throw UsageError("'" + text + "' is not I/N, such as 1/4");
  selection.shards = parse_number(text.substr(slash + 1), 1, 1000000);
  selection.shard = parse_number(text.substr(0, slash), 1, selection.shards);
}

KnownList read_known_list(const std::string& path) {
  return {path, read_file(path, max_known_list)};
}

/// The list that --write-known starts from, so that its comments and other runs' entries stay.
KnownList list_to_rewrite(const Arguments& arguments) {
  struct stat status = {};
  if (stat(arguments.write_known.c_str(), &status) != 0 || !S_ISREG(status.st_mode) ||
      arguments.write_known == "/dev/stdout")
    return arguments.options.known;
  return arguments.known.empty() ? read_known_list(arguments.write_known) : arguments.options.known;
}

void complete_options(Arguments& arguments) {
  VerifyOptions& options = arguments.options;
  options.standard = arguments.subject.standard();
  options.subject = arguments.subject.subject();
  options.jobs = arguments.subject.jobs();
  options.program = program_name();
  options.with_listings = !arguments.json.empty() || !arguments.html.empty();
  options.max_timeouts =
      arguments.max_timeouts.value_or(arguments.write_known.empty() ? default_max_timeouts : 0);
  if (options.fail_fast && !arguments.write_known.empty()) {
    throw UsageError("--write-known needs every failure, and so does not go with --fail-fast");
  }
  if (!arguments.known.empty()) options.known = read_known_list(arguments.known);
  if (!options.save_folder.empty()) make_folder(options.save_folder);
}

Verification verify_with_progress(VerifyOptions options) {
  std::optional<ProgressBar> bar;
  options.progress = [&bar](std::size_t done, std::size_t total, std::size_t failed) {
    if (!bar) bar.emplace("verify", total, "cases");
    bar->update(done, failed == 0 ? "" : with_commas(failed) + " failed");
  };
  return verify(options);
}

ExitCode run(Arguments& arguments) {
  complete_options(arguments);
  const KnownList old_list = list_to_rewrite(arguments);
  // Only --write-known may replace the list that is read.
  refuse_overwriting({arguments.json, arguments.junit, arguments.html}, {arguments.known});
  Outputs outputs({arguments.json, arguments.junit, arguments.html, arguments.write_known}, {});

  Verification verification = verify_with_progress(arguments.options);
  Report& report = verification.report;
  if (!arguments.name.empty()) report.name = arguments.name;
  for (const KnownList::Obsolete& entry : obsolete_entries(arguments.options.known, verification))
    report.problems.push_back(entry.reason);
  outputs.print(text_report(report, outputs.stdout_is_taken() ? TextStyle{arguments.verbose}
                                                              : terminal_style(arguments.verbose)));
  outputs.write(arguments.json, [&] { return json_report(report); });
  outputs.write(arguments.junit, [&] { return junit_report(report); });
  outputs.write(arguments.html, [&] { return html_matrix({report}); });
  outputs.write(arguments.write_known, [&] {
    return old_list.rewritten(report, obsolete_entries(old_list, verification));
  });
  return report.passed() ? ExitCode::success : ExitCode::finding;
}

}  // namespace

void add_verify(Command& program) {
  const auto arguments = std::make_shared<Arguments>();
  VerifyOptions& options = arguments->options;
  Command command =
      program.subcommand("verify", "Hold a decoder or an encoder to the conformance suite");
  arguments->subject.declare(command);
  command
      .option(
          "--strictness", "must|should",
          [&options](const std::string& text) { options.strictness = parse_strictness(text); },
          "The lightest level whose misses fail (default: should)")
      .option("--filter", "GLOB", options.selection.filters,
              "Only the cases whose ids match; may be repeated")
      .flag("--large", options.selection.large, "Add the cases past 2^31 and 2^32 bytes")
      .option(
          "--shard", "I/N",
          [&options](const std::string& text) { parse_shard(text, options.selection); },
          "Only part I of N, from 1")
      .flag("--fail-fast", options.fail_fast, "Stop at the first failure")
      .option(
          "--max-timeouts", "N",
          [arguments](const std::string& text) {
            arguments->max_timeouts = parse_number(text, 0, UINT32_MAX);
          },
          "Stop after so many timeouts (default: 8; 0 for never)")
      .option("--known", "FILE", arguments->known,
              "Failures to let pass: ids or globs, and # comments")
      .option("--write-known", "FILE", arguments->write_known, "Bring such a list up to date")
      .option("--save", "DIR", options.save_folder, "Keep each failing stream, with its listing")
      .option("--json", "FILE", arguments->json, "Write every result as JSON")
      .option("--junit", "FILE", arguments->junit, "Write JUnit XML")
      .option("--html", "FILE", arguments->html, "Write a self-contained page")
      .option("--name", "TEXT", arguments->name, "What reports call the subject")
      .flag("--verbose", arguments->verbose, "Show every miss, not one of each cause")
      .example("lzcheck verify --codec gzip --decoder 'gzip -dc'")
      .example("lzcheck verify --codec gzip --encoder 'gzip -9' --filter 'gzip/encode/run/*'")
      .action([arguments] { return run(*arguments); });
}

}  // namespace lzcheck::cli
