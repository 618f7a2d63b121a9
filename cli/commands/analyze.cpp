#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <memory>

#include "cli/arguments.hpp"
#include "cli/outputs.hpp"
#include "cli/stream_input.hpp"
#include "cli/terminal.hpp"
#include "research/analysis/analysis_reports.hpp"
#include "support/io/byte_reader.hpp"
#include "support/io/input_file.hpp"
#include "support/io/system_error.hpp"

namespace lzcheck::cli {
namespace {

using namespace conformance;
using namespace research;

struct AnalyzeArguments {
  std::vector<std::string> files;
  std::vector<std::string> codecs;
  std::optional<std::size_t> head;
  std::string json;
  std::string html;
};

std::size_t parse_head(const std::string& text) {
  const std::uint64_t size = parse_size(text);
  if (size > max_analysis_data) throw UsageError("at most 32M is analysed");
  return size;
}

/// In the registry's order, each once.
std::vector<const Codec*> chosen_codecs(const std::vector<std::string>& names) {
  std::vector<const Codec*> named;
  for (const std::string& name : names) named.push_back(&find_codec(name));
  std::vector<const Codec*> codecs;
  for (const Codec& codec : all_codecs()) {
    if (named.empty() || std::ranges::count(named, &codec) > 0) codecs.push_back(&codec);
  }
  return codecs;
}

void check_size(const std::string& name, std::uint64_t size) {
  if (size <= max_analysis_data) return;
  throw UsageError(name + " is longer than the limit of 32 MiB; `--head 32M` takes its start");
}

std::vector<Analysis> analyze_files(const AnalyzeArguments& arguments) {
  const std::vector<const Codec*> codecs = chosen_codecs(arguments.codecs);
  ProgressBar progress("analyze", arguments.files.size() * analysis_steps(codecs.size()), "steps");
  std::uint64_t steps = 0;
  std::vector<Analysis> analyses;
  for (const std::string& path : arguments.files) {
    InputFile file(path);
    const Bytes data = ByteReader(file).take(arguments.head.value_or(max_analysis_data + 1));
    check_size(file.name(), data.size());
    warn_if_compressed(file.name(), data, "the figures say nothing of its data");
    analyses.push_back(
        analyze(file.name(), data, codecs, [&] { progress.update(++steps, file.name()); }));
  }
  return analyses;
}

/// Refuses at once what would otherwise fail after minutes of work. Opens nothing, since a named
/// pipe can be opened only once.
void check_inputs(const AnalyzeArguments& arguments) {
  for (const std::string& path : arguments.files) {
    if (path == "-") continue;
    struct stat input = {};
    if (stat(path.c_str(), &input) != 0 || access(path.c_str(), R_OK) != 0) {
      throw_system_error("read", path);
    }
    if (S_ISDIR(input.st_mode)) throw UsageError(path + " is a folder; name the files in it");
    if (!arguments.head) check_size(path, static_cast<std::uint64_t>(input.st_size));
  }
}

ExitCode run(AnalyzeArguments& arguments) {
  if (arguments.files.empty()) {
    if (isatty(STDIN_FILENO) == 1) throw UsageError("give a FILE, or `-` to read the terminal");
    arguments.files = {"-"};
  }
  check_inputs(arguments);
  Outputs outputs({arguments.json, arguments.html}, arguments.files);
  const std::vector<Analysis> analyses = analyze_files(arguments);
  outputs.print(analyses_as_text(analyses));
  outputs.write(arguments.json, [&] { return analyses_as_json(analyses); });
  outputs.write(arguments.html, [&] { return analyses_as_html(analyses); });
  return ExitCode::success;
}

}  // namespace

void add_analyze(Command& program) {
  const auto arguments = std::make_shared<AnalyzeArguments>();
  program
      .subcommand("analyze",
                  "Show a file's parse statistics, and each codec beside Fenwick's limit")
      .positional("FILE", arguments->files, "Files of up to 32 MiB (default: standard input)")
      .option("--codec", "NAME", arguments->codecs, "Measure only this codec; may be repeated")
      .option("--head", "SIZE", store_in(arguments->head, parse_head),
              "Analyse only the start of each file, such as 1M")
      .option("--json", "FILE", arguments->json, "Write the figures as JSON")
      .option("--html", "FILE", arguments->html, "Write the figures as a page with plots")
      .example("lzcheck analyze paper1 geo --html analysis.html")
      .example("lzcheck analyze --head 4M --codec gzip --codec lzpp --json - big.log")
      .action([arguments] { return run(*arguments); });
}

}  // namespace lzcheck::cli
