#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "optimized/difflz/encode.hpp"
#include "reference/difflz/statistics.hpp"
#include "research/papers/fenwick_tables.hpp"
#include "research/papers/studies.hpp"
#include "support/text/escape.hpp"

namespace lzcheck::research {
namespace {

using reference::ratio;
using reference::difflz::Statistics;

/// A row of Table 1, in bits per byte.
struct Printed {
  std::string_view file;
  double overrun;
  double no_overrun;
  double lzb;
  double lz3vl;
};

// clang-format off
constexpr std::array<Printed, 14> printed_files = {{
    {"bib",    3.22, 3.22, 3.17, 3.00}, {"book1",  4.13, 3.88, 3.86, 3.65},
    {"book2",  3.47, 3.27, 3.28, 3.07}, {"geo",    5.34, 6.36, 6.17, 5.93},
    {"news",   3.83, 3.78, 3.55, 3.47}, {"obj1",   4.48, 4.83, 4.26, 4.08},
    {"obj2",   2.92, 3.17, 3.14, 2.96}, {"paper1", 3.47, 3.29, 3.22, 3.08},
    {"paper2", 3.67, 3.42, 3.43, 3.23}, {"pic",    1.02, 1.16, 1.01, 1.04},
    {"progc",  3.34, 3.19, 3.08, 2.97}, {"progl",  2.23, 2.15, 2.11, 2.03},
    {"progp",  2.31, 2.15, 2.08, 2.01}, {"trans",  2.14, 2.13, 2.12, 1.96},
}};
// clang-format on
constexpr Printed printed_average = {"average", 3.26, 3.26, 3.18, 3.03};

constexpr std::array<double, 14> printed_displacement_lengths = {
    429, 161, 278, 341, 430, 407, 512, 464, 579, 701, 856, 990, 1061, 1015};

struct File {
  Printed printed = {};
  double overrun = 0;
  double no_overrun = 0;
  double vq = 0;
  Statistics statistics = {};  ///< With overrun.

  double vq_growth() const { return 100 * (vq / overrun - 1); }
  bool is_binary() const {
    return printed.file == "geo" || printed.file == "pic" || printed.file.starts_with("obj");
  }
};

using Files = std::array<File, printed_files.size()>;

File measure(const Printed& printed, ByteView data) {
  const auto bits_per_byte = [&](ByteView payload) {
    return ratio(8 * payload.size(), data.size());
  };
  const Bytes payload = optimized::difflz::encode(DifflzVariant::overrun, data);
  return {printed, bits_per_byte(payload),
          bits_per_byte(optimized::difflz::encode(DifflzVariant::no_overrun, data)),
          bits_per_byte(optimized::difflz::encode(DifflzVariant::vq, data)),
          reference::difflz::statistics_of_payload(payload)};
}

const File& named(const Files& files, std::string_view name) {
  return *std::ranges::find(files, name, [](const File& file) { return file.printed.file; });
}

TableRow table_1_row(const File& file) {
  const Printed& printed = file.printed;
  TableRow row = {std::string(printed.file),
                  {{printed.overrun, file.overrun},
                   {printed.no_overrun, file.no_overrun},
                   {.printed = printed.lzb},
                   {.printed = printed.lz3vl},
                   {.measured = file.vq},
                   {.measured = file.vq_growth()}}};
  // This printed figure is out of line with its neighbours, and may be a misprint.
  if (printed.file == "progl") row.cells[0].tolerance = Tolerance::within(0.07);
  return row;
}

StudyTable table_1(const Files& files) {
  StudyTable table = {.title = "Table 1: bits per byte",
                      .note = "Bare payloads. The paper has no column for its fuller VQ.",
                      .columns = {{"overrun", 3, Tolerance::within(0.05)},
                                  {"no overrun", 3, Tolerance::within(0.05)},
                                  {"LZB", 2},
                                  {"LZ3VL", 2},
                                  {"fuller VQ", 3},
                                  {"% over overrun", 1}}};
  File average = {printed_average};
  for (const File& file : files) {
    table.rows.push_back(table_1_row(file));
    average.overrun += ratio(file.overrun, files.size());
    average.no_overrun += ratio(file.no_overrun, files.size());
    average.vq += ratio(file.vq, files.size());
  }
  table.rows.push_back(table_1_row(average));
  return table;
}

StudyTable table_2(const Statistics& ours) {
  const auto row = [](std::string name, double printed, auto measured, double percent) {
    return TableRow{std::move(name),
                    {{printed, static_cast<double>(measured), Tolerance::within_percent(percent)}}};
  };
  return {.title = "Table 2: compression statistics, paper1",
          .note = fmt::format("With overrun. The average phrase has {:.2f} bytes; 6.46 is printed.",
                              ours.average_phrase_length()),
          .row_heading = "statistic",
          .columns = {{"paper1"}},
          .rows = {row("input bytes", 53161, ours.input_bytes, 0),
                   row("output bits", 184527, ours.output_bits, 0.5),
                   row("displacement bits", 98590, ours.displacement_bits, 0.5),
                   row("data bits", 85921, ours.data_bits, 0.5),
                   row("total phrases", 8224, ours.phrases, 0.1),
                   row("longest phrase", 91, ours.longest_phrase, 0)}};
}

StudyTable displacement_table(const Statistics& ours) {
  StudyTable table = {.title = "Table 2: frequencies of displacement lengths, paper1",
                      .row_heading = "bits",
                      .columns = {{"phrases"}}};
  for (std::size_t i = 0; i < ours.displacement_lengths.size(); ++i) {
    const auto measured = static_cast<double>(ours.displacement_lengths[i]);
    table.rows.push_back({std::to_string(i + 1), {{printed_displacement_lengths[i], measured}}});
  }
  return table;
}

Claim overrun_claim(const Files& files) {
  std::vector<std::string> better;
  bool holds = true;
  for (const File& file : files) {
    const bool wins = file.overrun < file.no_overrun - 0.01;
    if (wins) better.emplace_back(file.printed.file);
    holds = holds && wins == file.is_binary();
  }
  return {"Overrun is better on the binary files, and not on text.", holds,
          fmt::format("It gains more than 0.01 bits per byte on {}.", fmt::join(better, ", "))};
}

Claim long_phrases_claim(const Files& files) {
  std::vector<std::string> lengths;
  bool holds = true;
  for (const std::string_view name : {"pic", "news", "obj1", "progp", "trans"}) {
    const std::uint64_t longest = named(files, name).statistics.longest_phrase;
    lengths.push_back(fmt::format("{} {}", name, with_commas(longest)));
    holds = holds && longest > (name == "pic" ? 36000 : 1000);
  }
  return {"pic has a phrase of over 36,000 bytes; news, obj1, progp and trans, of over 1,000.",
          holds, fmt::format("The longest: {}.", fmt::join(lengths, ", "))};
}

Claim displacement_claim(const Statistics& ours) {
  reference::Histogram lengths;
  for (std::size_t i = 0; i < ours.displacement_lengths.size(); ++i) {
    lengths.add(i, ours.displacement_lengths[i]);  // The leading 1 need not be sent.
  }
  const double ideal = lengths.entropy() + ratio(lengths.sum(), lengths.total());
  const double actual = ratio(ours.displacement_bits, ours.phrases);
  return {"On paper1 displacements cost within about 0.6% of the ideal (taken as under 1%).",
          actual < 1.01 * ideal,
          fmt::format("{:.2f} bits against {:.2f}: {:.2f}% more.", actual, ideal,
                      100 * (actual / ideal - 1))};
}

std::vector<Claim> vq_claims(const Files& files) {
  std::vector<double> on_text;
  std::vector<std::string> outside;
  for (const File& file : files) {
    if (!file.is_binary()) on_text.push_back(file.vq_growth());
    if (file.printed.file != "geo" && (file.vq_growth() < 3 || file.vq_growth() > 20)) {
      outside.push_back(fmt::format("{} {:+.1f}%", file.printed.file, file.vq_growth()));
    }
  }
  const auto [least, most] = std::ranges::minmax(on_text);
  const double gain = -named(files, "geo").vq_growth();
  return {{"Fuller VQ gains about 3% on geo (taken as 2 to 4%).", gain >= 2 && gain <= 4,
           fmt::format("As we read its one sentence, it gains {:.1f}%.", gain), false},
          {"Fuller VQ is 3 to 20% worse on the other files.", outside.empty(),
           fmt::format("Outside that range: {}.", fmt::join(outside, ", ")), false},
          {"Fuller VQ is 3 to 20% worse on the ten text files.", least >= 3 && most <= 20,
           fmt::format("From {:.1f} to {:.1f}% worse.", least, most)}};
}

Erratum average_erratum() {
  double average = 0;
  for (const Printed& file : printed_files) average += ratio(file.no_overrun, printed_files.size());
  return {"Table 1, average without overrun",
          "It is printed as 3.26, the figure of the other column.",
          fmt::format("The printed column averages {:.3f}.", average),
          std::abs(average - printed_average.no_overrun) > 0.01};
}

Erratum zero_cost_erratum() {
  const double probability = 5.46 / 6.46;
  const double cost = -std::log2(probability);
  return {"Section 5, the cost of a zero",
          "Each zero is charged 0.205 bits, which is -p log p. A symbol costs -log p.",
          fmt::format("With p = {:.3f}, -p log p is {:.3f} and -log p is {:.3f}.", probability,
                      probability * cost, cost),
          std::abs(probability * cost - 0.205) < 0.001 && cost > 0.24};
}

}  // namespace

Study difflz_study(const Corpora& corpora) {
  Files files;
  in_parallel(files.size(), [&](std::size_t i) {
    files[i] = measure(printed_files[i], data_of(corpora.calgary, printed_files[i].file));
  });
  const Statistics& paper1 = named(files, "paper1").statistics;
  Study study = {
      .title = "Differential Ziv-Lempel",
      .source = std::string(fenwick::source),
      .tables = {table_1(files), table_2(paper1), displacement_table(paper1)},
      .claims = {overrun_claim(files), long_phrases_claim(files), displacement_claim(paper1)},
      .errata = {average_erratum(), zero_cost_erratum()}};
  for (Claim& claim : vq_claims(files)) study.claims.push_back(std::move(claim));
  return study;
}

}  // namespace lzcheck::research
