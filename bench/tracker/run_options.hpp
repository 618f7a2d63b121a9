#pragma once

#include <array>

// The options of `lzcheck bench run`. It hands them to lzcheck-bench, which checks their values.
namespace lzcheck::tracker {

struct RunOption {
  const char* name;
  const char* value;  ///< Null for a flag.
  const char* help;
};

inline constexpr std::array<RunOption, 16> run_options = {{
    {"--data", "NAME",
     "calgary, canterbury, one file as in calgary:pic, or generated data as in\n"
     "prose-10MB: prose, zeros, period-2, period-7, two-symbols, noise; may be repeated\n"
     "(default: both corpora, or without them 1 MB of each generated kind)"},
    {"--corpora", "DIR", "The folder of the corpora (default: $LZCHECK_CORPORA)"},
    {"--filter", "GLOB",
     "Only benchmarks with this in their name, and their peers; may be repeated.\n"
     "A name is TASK/FORMAT[:LEVEL]/IMPLEMENTATION/DATA"},
    {"--codec", "CODEC", "Only this codec; it is the format of a subject"},
    {"--encoder", "CMD", "A subject to measure: stdin to stdout, or {in} to {out}"},
    {"--decoder", "CMD", "The same for a decoder"},
    {"--adapter", "CMD", "A subject that speaks the adapter protocol"},
    {"--level", "N", "The subject's level: an adapter is told it, and it chooses the peers"},
    {"--raw", nullptr, "The subject codes bare payloads, without lzcheck's container"},
    {"--timeout", "SECONDS", "For the subject to code one file (default: 600)"},
    {"--no-peers", nullptr, "Leave out the peers that the filter does not name"},
    {"--targets", nullptr, "Measure the project's speed targets; exit 1 if one is missed"},
    {"--list", nullptr, "Print the names, and measure nothing"},
    {"--repetitions", "N",
     "Of each benchmark (default: 15, or 9 for --targets); slow ones have fewer"},
    {"--json", "FILE", "Write the results in Google Benchmark's format"},
    {"--plot", "FILE", "Write the encoders' sizes against their speeds, as SVG"},
}};

}  // namespace lzcheck::tracker
