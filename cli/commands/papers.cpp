#include <iostream>
#include <memory>

#include "cli/command.hpp"
#include "cli/terminal.hpp"
#include "conformance/io/output_file.hpp"
#include "conformance/papers/studies.hpp"
#include "conformance/papers/study_reports.hpp"
#include "lzcheck/error.hpp"

namespace lzcheck::cli {
namespace {

using namespace conformance;

struct PapersArguments {
  std::string corpora;
  std::vector<std::string> studies;
  bool list = false;
  std::string json;
  std::string html;
};

/// Opened before the studies run, so that a path that cannot be written is refused at once.
std::unique_ptr<OutputFile> open_report(const std::string& path) {
  return path.empty() ? nullptr : std::make_unique<OutputFile>(path);
}

void write_report(OutputFile& file, const std::string& report) {
  file.write(as_bytes(report));
  file.commit();
}

std::vector<Study> run_studies(const std::vector<std::string>& names, const Corpora& corpora) {
  ProgressBar progress("papers", names.size(), "studies");
  std::vector<Study> studies;
  for (const std::string& name : names) {
    progress.update(studies.size(), name);
    studies.push_back(run_study(name, corpora));
  }
  return studies;
}

ExitCode papers(const PapersArguments& arguments) {
  const std::vector<std::string> names = select_studies(arguments.studies);
  if (arguments.list) {
    for (const std::string& name : names) std::cout << name << '\n';
    return ExitCode::success;
  }
  const std::string folder =
      arguments.corpora.empty() ? corpora_folder().value_or("") : arguments.corpora;
  if (folder.empty()) {
    throw UsageError("give --corpora DIR; `scripts/fetch-corpora DIR` downloads the corpora");
  }
  if (!arguments.json.empty() && arguments.json == arguments.html) {
    throw UsageError("--json and --html name the same file");
  }
  const std::unique_ptr<OutputFile> json = open_report(arguments.json);
  const std::unique_ptr<OutputFile> html = open_report(arguments.html);
  const std::vector<Study> studies = run_studies(names, load_corpora(folder));
  if (arguments.json != "-" && arguments.html != "-") {
    std::cout << studies_as_text(studies) << std::flush;
  }
  if (json) write_report(*json, studies_as_json(studies));
  if (html) write_report(*html, studies_as_html(studies));
  return judge(studies).failures.empty() ? ExitCode::success : ExitCode::finding;
}

}  // namespace

void add_papers(Command& program) {
  const auto arguments = std::make_shared<PapersArguments>();
  program.subcommand("papers", "Recompute the papers' tables, and compare with the printed ones")
      .option("--corpora", "DIR", arguments->corpora,
              "The folder that holds calgary/ and canterbury/ (default: $LZCHECK_CORPORA)")
      .option("--study", "NAME", arguments->studies, "Run only this study; may be repeated")
      .flag("--list", arguments->list, "List the studies, one name a line")
      .option("--json", "FILE", arguments->json, "Write the results as JSON")
      .option("--html", "FILE", arguments->html, "Write the results as a page with plots")
      .example("lzcheck papers --corpora corpora --study recycling --html papers.html")
      .action([arguments] { return papers(*arguments); });
}

}  // namespace lzcheck::cli
