#include "conformance/runner/verify.hpp"

#include <memory>

#include "cli/arguments.hpp"
#include "cli/outputs.hpp"
#include "cli/run_arguments.hpp"
#include "cli/terminal.hpp"
#include "conformance/reports/json_report.hpp"
#include "conformance/reports/junit_report.hpp"
#include "conformance/reports/matrix.hpp"
#include "support/text/escape.hpp"

namespace lzcheck::cli {
namespace {

using namespace conformance;

struct Arguments : RunArguments {
  VerifyOptions options;
  std::string html;
  bool verbose = false;
};

void parse_shard(const std::string& text, Selection& selection) {
  const std::size_t slash = text.find('/');
  if (slash == std::string::npos) throw UsageError("'" + text + "' is not I/N, such as 1/4");
  selection.shards = parse_number(text.substr(slash + 1), 1, 1000000);
  selection.shard = parse_number(text.substr(0, slash), 1, selection.shards);
}

ExitCode deliver(Verification verification, const Arguments& arguments, const KnownList& old_list,
                 Outputs& outputs) {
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
    return old_list.rewritten(report, obsolete_entries(old_list, verification),
                              cases_not_run(report, verification.unrun));
  });
  return report.passed() ? ExitCode::success : ExitCode::finding;
}

ExitCode run(Arguments& arguments) {
  arguments.complete(arguments.options);
  arguments.options.with_listings = !arguments.json.empty() || !arguments.html.empty();
  arguments.options.selection.lists_left_out =
      !arguments.known.empty() || !arguments.write_known.empty();
  const KnownList old_list = arguments.list_to_rewrite(arguments.options);
  // Only --write-known may replace the list that is read.
  refuse_overwriting({arguments.json, arguments.junit, arguments.html}, {arguments.known});
  Outputs outputs({arguments.json, arguments.junit, arguments.html, arguments.write_known}, {});

  ProgressBar progress("verify", std::nullopt, "cases");
  arguments.options.progress = [&](std::size_t done, std::size_t total, std::size_t failed) {
    if (done == 0) progress.set_total(total);
    progress.update(done, failed == 0 ? "" : with_commas(failed) + " failed");
  };
  ExitCode code = ExitCode::finding;
  verify(arguments.options, [&](Verification verification) {
    progress.finish();
    code = deliver(std::move(verification), arguments, old_list, outputs);
  });
  return code;
}

}  // namespace

void add_verify(Command& program) {
  const auto arguments = std::make_shared<Arguments>();
  VerifyOptions& options = arguments->options;
  Command command =
      program.subcommand("verify", "Hold a decoder or an encoder to the conformance suite");
  arguments->subject.declare(command);
  command
      .flag("--quick", options.selection.quick,
            "Only a fixed set of at most 400 cases, mostly small, from every family")
      .option("--filter", "GLOB", options.selection.filters,
              "Only the cases whose ids match; may be repeated")
      .option("--extra", "PATH", options.selection.extra,
              "Add your own streams, listings and inputs, or what --save wrote; may be repeated")
      .flag("--large", options.selection.large, "Add the cases past 2^31 and 2^32 bytes")
      .option(
          "--shard", "I/N",
          [&options](const std::string& text) { parse_shard(text, options.selection); },
          "Only part I of N, from 1");
  arguments->declare(command, options);
  command.option("--html", "FILE", arguments->html, "Write a self-contained page")
      .flag("--verbose", arguments->verbose, "Show every miss, not one of each cause")
      .example("lzcheck verify --codec gzip --decoder 'gzip -dc'")
      .example("lzcheck verify --codec gzip --decoder 'gzip -dc' --quick")
      .example("lzcheck verify --codec gzip --encoder 'gzip -9' --filter 'gzip/encode/run/*'")
      .action([arguments] { return run(*arguments); });
}

}  // namespace lzcheck::cli
