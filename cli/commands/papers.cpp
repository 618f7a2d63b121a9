#include <iostream>
#include <memory>

#include "cli/command.hpp"
#include "cli/outputs.hpp"
#include "cli/terminal.hpp"
#include "lzcheck/error.hpp"
#include "research/papers/studies.hpp"
#include "research/papers/study_reports.hpp"

namespace lzcheck::cli {
namespace {

using namespace research;

struct PapersArguments {
  std::string corpora;
  std::vector<std::string> studies;
  bool list = false;
  std::string json;
  std::string html;
};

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
  Outputs outputs({arguments.json, arguments.html}, {});
  const std::vector<Study> studies = run_studies(names, load_corpora(folder));
  outputs.print(studies_as_text(studies));
  outputs.write(arguments.json, [&] { return studies_as_json(studies); });
  outputs.write(arguments.html, [&] { return studies_as_html(studies); });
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
