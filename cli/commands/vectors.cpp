#include <fmt/core.h>

#include <algorithm>
#include <iostream>
#include <memory>

#include "cli/arguments.hpp"
#include "cli/command.hpp"
#include "conformance/reports/export.hpp"
#include "conformance/runner/quick/quick_set.hpp"
#include "conformance/vectors/catalog.hpp"
#include "conformance/vectors/pins.hpp"
#include "support/text/escape.hpp"
#include "support/text/glob.hpp"

namespace lzcheck::cli {
namespace {

using namespace conformance;

struct Arguments {
  std::string codec;
  std::vector<std::string> filters;
  std::uint64_t max_size = UINT64_MAX;
  bool large = false;
  bool quick = false;
  bool detailed = false;
  std::string folder = "vectors";
};

std::vector<Vector> chosen_vectors(const Arguments& arguments) {
  const Codec* const only = arguments.codec.empty() ? nullptr : &find_codec(arguments.codec);
  std::vector<Vector> vectors;
  for (const Codec& codec : all_codecs()) {
    if (only != nullptr && only != &codec) continue;
    const QuickSet quick(codec);
    Wanted wanted = Wanted::by_globs(arguments.filters, {codec.name + "/", codec.name + "/raw/"});
    if (arguments.quick && !arguments.large) wanted = quick.wanted(Task::decode);
    for (Vector& vector : every_vector_of(codec, arguments.large, wanted)) {
      if (arguments.quick && !quick.rank_of(vector.id) && !vector.has(Flag::large)) continue;
      if (passes_filter(arguments.filters, vector.id)) vectors.push_back(std::move(vector));
    }
  }
  for (const std::string& glob : arguments.filters) {
    const auto matches = [&glob](const Vector& vector) { return glob_matches(glob, vector.id); };
    if (std::ranges::any_of(vectors, matches)) continue;
    throw UsageError("--filter '" + glob + "' matches no vector; a glob has to match a whole id");
  }
  std::erase_if(vectors, [&](const Vector& vector) {
    const std::uint64_t data = vector.expect == Expect::accept ? vector.output.size() : 0;
    return std::max(vector.stream.size(), data) > arguments.max_size;
  });
  if (vectors.empty()) throw UsageError("--max-size leaves no vector");
  return vectors;
}

Command add_choosing(Command& parent, const std::string& name, const std::string& summary,
                     Arguments& arguments) {
  return parent.subcommand(name, summary)
      .option("--codec", "CODEC", arguments.codec, "Only this codec's")
      .option("--filter", "GLOB", arguments.filters, "Only those whose ids match; may be repeated")
      .option("--max-size", "SIZE", store_in(arguments.max_size, parse_size),
              "Only those whose stream and data are no larger, such as 64K")
      .flag("--quick", arguments.quick, "Only those of `verify --quick`")
      .flag("--large", arguments.large, "Add those of several gigabytes");
}

ExitCode list(const Arguments& arguments) {
  for (const Vector& vector : chosen_vectors(arguments)) {
    std::cout << vector.id;
    if (arguments.detailed) {
      std::cout << fmt::format("\t{}\t{}\t{}\t{}", name_of(vector.level), name_of(vector.expect),
                               vector.clause, vector.description);
    }
    std::cout << '\n';
  }
  return ExitCode::success;
}

}  // namespace

void add_vectors(Command& program) {
  const auto arguments = std::make_shared<Arguments>();
  Command vectors =
      program.subcommand("vectors", "List the test vectors, or write them out as files");
  vectors.example("lzcheck vectors list --codec zlib");
  add_choosing(vectors, "list", "Print one id a line", *arguments)
      .flag("--long", arguments->detailed,
            "Add level, expectation, clause and description, after tabs")
      .example("lzcheck vectors list --codec deflate --filter '*/stored/*' --long")
      .action([arguments] { return list(*arguments); });
  add_choosing(vectors, "export", "Write plain files and a manifest, for use with no runner",
               *arguments)
      .positional("DIR", arguments->folder, "The folder to write to (default: vectors)")
      .example("lzcheck vectors export testdata --codec zlib --filter '*/stored/*'")
      .action([arguments] {
        if (arguments->folder.empty()) throw UsageError("the folder's name is empty");
        const std::vector<Vector> chosen = chosen_vectors(*arguments);
        export_vectors(chosen, arguments->folder);
        std::cout << fmt::format("{} in {}/manifest.json\n", counted(chosen.size(), "vector"),
                                 printable(arguments->folder));
        return ExitCode::success;
      });
  vectors
      .subcommand("golden",
                  "Print the vectors of `verify --quick` as JSON, as corpus/golden has them")
      .option("--codec", "CODEC", arguments->codec, "The codec")
      .require("--codec")
      .example("lzcheck vectors golden --codec gzip")
      .action([arguments] {
        std::cout << golden_json(find_codec(arguments->codec));
        return ExitCode::success;
      });
  vectors
      .subcommand("digests",
                  "Print a digest of each vector and encoder input, as corpus/vectors pins them")
      .option("--codec", "CODEC", arguments->codec, "The codec")
      .require("--codec")
      .example("lzcheck vectors digests --codec gzip")
      .action([arguments] {
        std::cout << pins_of(find_codec(arguments->codec));
        return ExitCode::success;
      });
}

}  // namespace lzcheck::cli
