#include "conformance/reports/matrix.hpp"

#include <memory>

#include "cli/command.hpp"
#include "cli/outputs.hpp"
#include "conformance/reports/json_report.hpp"
#include "support/io/output_file.hpp"

namespace lzcheck::cli {

void add_matrix(Command& program) {
  struct Arguments {
    std::vector<std::string> results;
    std::string html;
    std::string markdown;
  };
  const auto arguments = std::make_shared<Arguments>();
  program
      .subcommand("matrix", "Join results of `verify --json` into a table of subjects by families")
      .positional("RESULTS", arguments->results,
                  "JSON files; the shards of one run make one column")
      .require("RESULTS")
      .option("--html", "FILE", arguments->html,
              "Write a page whose cells lead to the failures and their listings")
      .option("-o,--output", "FILE", arguments->markdown,
              "Write the table as Markdown here, not to standard output")
      .example("lzcheck matrix gzip.json pigz.json --html matrix.html")
      .action([arguments] {
        using namespace conformance;
        refuse_overwriting({arguments->html, arguments->markdown}, arguments->results);
        std::vector<Report> reports;
        for (const std::string& path : arguments->results)
          reports.push_back(read_json_report(path));
        if (!arguments->html.empty()) write_file(arguments->html, as_bytes(html_matrix(reports)));
        if (arguments->html != "-" || !arguments->markdown.empty()) {
          write_file(arguments->markdown, as_bytes(markdown_matrix(reports)));
        }
        return ExitCode::success;
      });
}

}  // namespace lzcheck::cli
