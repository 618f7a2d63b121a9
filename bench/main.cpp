#include <getopt.h>
#include <unistd.h>

#include <array>
#include <charconv>
#include <iostream>

#include "bench/suite/machine.hpp"
#include "bench/suite/plan.hpp"
#include "bench/suite/size_plot.hpp"
#include "bench/suite/tables.hpp"
#include "conformance/data/corpora.hpp"
#include "conformance/io/output_file.hpp"
#include "conformance/text/escape.hpp"
#include "lzcheck/error.hpp"
#include "optimized/kernels/simd_level.hpp"

namespace lzcheck::bench {
namespace {

constexpr std::string_view help = R"(Times lzcheck's codecs and kernels beside their peers.

Usage: lzcheck-bench [OPTIONS] [FILE...]

  FILE...           Measure on these files.
  --data NAME       Or on calgary, canterbury, one file as in calgary:pic, or generated data as in
                    prose-10MB: prose, zeros, period-2, period-7, two-symbols, noise. Repeatable.
                    The default is both corpora, or without them 1 MB of each generated kind.
  --corpora DIR     The folder of the corpora. The default is LZCHECK_CORPORA.
  --filter GLOB     Only benchmarks with this in their name, and their peers. Repeatable.
                    A name is TASK/FORMAT[:LEVEL]/IMPLEMENTATION/DATA.
  --no-peers        Leave out the peers that the filter does not name.
  --targets         Measure the project's speed targets, and judge each.
  --list            Print the names, and measure nothing.
  --repetitions N   Of each benchmark; the default is 15. Slow ones have fewer, down to 3.
  --json FILE       Write the results in Google Benchmark's format.
  --plot FILE       Write the encoders' sizes against their speeds, as SVG.

`lzcheck bench run --help` lists the options for measuring a third party's codec.

Exit 1: a wrong result, or a target missed. Exit 2: wrong usage or set-up.

Example: lzcheck-bench --data prose-1MB --filter decode/gzip/lzcheck
)";

struct Options {
  Selection selection = {.corpora = conformance::corpora_folder()};
  Effort effort;
  std::string json;
  std::string plot;
  bool list = false;
  bool help = false;
};

int parse_repetitions(std::string_view text) {
  int count = 0;
  const char* const end = std::from_chars(text.begin(), text.end(), count).ptr;
  if (end == text.end() && count >= 1 && count <= 10000) return count;
  throw UsageError("--repetitions takes a number from 1 to 10000, not '" + std::string(text) + "'");
}

Options parse(int argc, char** argv) {
  constexpr std::array<option, 18> known = {{{"data", required_argument, nullptr, 'd'},
                                             {"corpora", required_argument, nullptr, 'c'},
                                             {"filter", required_argument, nullptr, 'f'},
                                             {"no-peers", no_argument, nullptr, 'n'},
                                             {"targets", no_argument, nullptr, 't'},
                                             {"list", no_argument, nullptr, 'l'},
                                             {"repetitions", required_argument, nullptr, 'r'},
                                             {"json", required_argument, nullptr, 'j'},
                                             {"plot", required_argument, nullptr, 'p'},
                                             {"codec", required_argument, nullptr, 's'},
{"encoder", required_argument, nullptr, 's'},
{"decoder", required_argument, nullptr, 's'},
{"adapter", required_argument, nullptr, 's'},
{"level", required_argument, nullptr, 's'},
{"timeout", required_argument, nullptr, 's'},
{"raw", no_argument, nullptr, 's'},
{"help", no_argument, nullptr, 'h'}}};
  Options options;
  int index = 0;
  for (int key = 0; (key = getopt_long(argc, argv, "h", known.data(), &index)) != -1;) {
    if (key == '?') throw UsageError("--help lists the options");
    if (key == 'd') options.selection.data.emplace_back(optarg);
    if (key == 'c') options.selection.corpora = optarg;
    if (key == 'f') options.selection.filters.emplace_back(optarg);
    if (key == 'n') options.selection.peers = false;
    if (key == 't') options.selection.targets = true;
    if (key == 'l') options.list = true;
    if (key == 'r') options.effort.repetitions = parse_repetitions(optarg);
    if (key == 'j') options.json = optarg;
    if (key == 'p') options.plot = optarg;
    if (key == 's') options.selection.subject.set(known.at(static_cast<std::size_t>(index)).name, optarg == nullptr ? "" : optarg);
    if (key == 'h') options.help = true;
  }
  options.selection.files.assign(argv + optind, argv + argc);
  return options;
}

void show_progress(const std::string& activity) {
  if (isatty(STDERR_FILENO) != 0) std::cerr << "\r\033[K" + activity.substr(0, 79) << std::flush;
}

/// Returns the exit code.
int run(const Options& options) {
  const Plan plan = make_plan(options.selection);
  if (options.list) {
    for (const Benchmark& benchmark : plan.benchmarks) std::cout << benchmark.name << '\n';
    return 0;
  }
  // A path that cannot be written is refused now, not after minutes of measuring.
  for (const std::string& path : {options.json, options.plot}) conformance::OutputFile{path};

  const Results results = measure(plan.benchmarks, options.effort, show_progress);
  show_progress("");
  std::ostream& text = options.json == "-" || options.plot == "-" ? std::cerr : std::cout;
  for (const auto& [key, value] : circumstances()) text << key << ": " << value << '\n';
  text << '\n'
       << (plan.targets.empty() ? results_table(results) : targets_table(plan.targets, results));
  if (!options.json.empty()) conformance::write_file(options.json, as_bytes(results.json));
  if (!options.plot.empty()) conformance::write_file(options.plot, as_bytes(size_plot(results)));
  for (const Target& target : plan.targets) {
    const Verdict verdict = judge(target, results);
    if (verdict == Verdict::missed || verdict == Verdict::below_floor) return 1;
  }
  return 0;
}

int complain(int code, const std::string& message) {
  show_progress("");
  std::cerr << "lzcheck-bench: " << conformance::printable(message) << '\n';
  return code;
}

}  // namespace
}  // namespace lzcheck::bench

int main(int argc, char** argv) {
  using namespace lzcheck::bench;
  try {
    lzcheck::optimized::force_simd_level_from_environment();
    const Options options = parse(argc, argv);
    if (options.help) std::cout << help;
    const int code = options.help ? 0 : run(options);
    return std::cout.flush() ? code : complain(2, "cannot write standard output");
  } catch (const WrongResult& error) {
    return complain(1, error.what());
  } catch (const std::exception& error) {
    return complain(2, error.what());
  }
}
