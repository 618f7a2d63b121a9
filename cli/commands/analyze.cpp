#include <sys/stat.h>

#include <algorithm>
#include <iostream>
#include <memory>

#include "cli/arguments.hpp"
#include "cli/terminal.hpp"
#include "conformance/analysis/analysis_reports.hpp"
#include "conformance/io/byte_reader.hpp"
#include "conformance/io/input_file.hpp"
#include "conformance/io/output_file.hpp"
#include "conformance/io/system_error.hpp"

namespace lzcheck::cli {
namespace {

using namespace conformance;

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
    analyses.push_back(
        analyze(file.name(), data, codecs, [&] { progress.update(++steps, file.name()); }));
  }
  return analyses;
}

bool names(const std::string& path, const struct stat& file) {
  struct stat named = {};
  return stat(path.c_str(), &named) == 0 && S_ISREG(named.st_mode) && named.st_dev == file.st_dev &&
         named.st_ino == file.st_ino;
}

/// Refuses at once what would otherwise fail after minutes of work, or destroy an input.
void check_paths(const AnalyzeArguments& arguments) {
  if (!arguments.json.empty() && arguments.json == arguments.html) {
    throw UsageError("--json and --html name the same file");
  }
  for (const std::string& path : arguments.files) {
    if (path == "-") continue;
    struct stat input = {};
    if (stat(path.c_str(), &input) != 0) throw_system_error("read", path);
    if (!arguments.head) check_size(path, static_cast<std::uint64_t>(input.st_size));
    if (names(arguments.json, input) || names(arguments.html, input)) {
      throw UsageError("a report would replace " + path + ", which is to be analysed");
    }
  }
}

ExitCode run(AnalyzeArguments& arguments) {
  if (arguments.files.empty()) arguments.files = {"-"};
  check_paths(arguments);
  std::optional<OutputFile> json;
  std::optional<OutputFile> html;
  if (!arguments.json.empty()) json.emplace(arguments.json);
  if (!arguments.html.empty()) html.emplace(arguments.html);
  const std::vector<Analysis> analyses = analyze_files(arguments);
  if (arguments.json != "-" && arguments.html != "-") {
    std::cout << analyses_as_text(analyses) << std::flush;
  }
  if (json) json->write(as_bytes(analyses_as_json(analyses)));
  if (html) html->write(as_bytes(analyses_as_html(analyses)));
  if (json) json->commit();
  if (html) html->commit();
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
      .option(
          "--head", "SIZE",
          [arguments](const std::string& text) { arguments->head = parse_head(text); },
          "Analyse only the start of each file, such as 1M")
      .option("--json", "FILE", arguments->json, "Write the figures as JSON")
      .option("--html", "FILE", arguments->html, "Write the figures as a page with plots")
      .example("lzcheck analyze paper1 geo --html analysis.html")
      .example("lzcheck analyze --head 4M --codec gzip --codec lzpp --json - big.log")
      .action([arguments] { return run(*arguments); });
}

}  // namespace lzcheck::cli
