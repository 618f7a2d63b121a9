#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "research/analysis/measurements.hpp"
#include "research/papers/fenwick_tables.hpp"
#include "research/papers/studies.hpp"
#include "support/text/escape.hpp"

namespace lzcheck::research {
namespace {

using conformance::find_codec;

using reference::ObservedParameters;
using reference::Prediction;
using reference::ratio;

struct File {
  fenwick::PrintedRow printed = {};
  ObservedParameters observed = {};
  Prediction limit = {};
  Prediction corrected = {};
  double literal_entropy = 0;
  double gzip = 0;  ///< Bits per byte.

  /// What the two totals of Table 4 come to.
  double limit_of_printed_totals() const {
    return ratio(printed.table_4.literal_bits + printed.table_4.phrase_bits, observed.input_bytes);
  }
};

using Files = std::vector<File>;
using Measure = std::function<double(const File&)>;

double bits_per_byte(std::string_view codec, ByteView data) {
  return ratio(8 * measured_stream(find_codec(codec), data).size(), data.size());
}

Files measure(const Corpora& corpora) {
  Files files(fenwick::printed_rows.size());
  in_parallel(files.size(), [&](std::size_t index) {
    const fenwick::PrintedRow& printed = fenwick::printed_rows[index];
    const Bytes& data = data_of(corpora.calgary, printed.file);
    const reference::ParseCounts counts = reference::count_parse(data);
    const ObservedParameters row = observe(counts);
    files[index] = {printed,
                    row,
                    predict_as_printed(row),
                    predict_corrected(row),
                    counts.literal_values.entropy(),
                    bits_per_byte("gzip", data)};
  });
  return files;
}

const File& file_named(const Files& files, std::string_view name) {
  return *std::ranges::find(files, name, [](const File& file) { return file.printed.file; });
}

std::vector<std::string> names_where(const Files& files,
                                     const std::function<bool(const File&)>& test) {
  std::vector<std::string> names;
  for (const File& file : files) {
    if (test(file)) names.emplace_back(file.printed.file);
  }
  return names;
}

double mean(const Files& files, const Measure& measure) {
  double sum = 0;
  for (const File& file : files) sum += measure(file);
  return ratio(sum, files.size());
}

template <class Number>
TableCell cell(Number printed, Number measured, std::optional<Tolerance> tolerance = {}) {
  return {static_cast<double>(printed), static_cast<double>(measured), tolerance};
}

/// The counts of pic, whose chains are long, depend on the hash, and the paper names none.
std::optional<Tolerance> count_tolerance(const File& file) {
  if (file.printed.file != "pic") return std::nullopt;
  return Tolerance::within_percent(1.5);
}

StudyTable table_3(const Files& files) {
  const Tolerance counts = Tolerance::within_percent(0.3);
  StudyTable table = {
      .title = "Table 3: observed parameters from LZ-77 compression",
      .note =
          "Greedy, with Gutmann's matcher: a window of 15,872, lengths from 3 to 256, length 3 "
          "only up to distance 8,191, and at most 1,024 candidates a search. The entropy of "
          "phrase lengths counts literals as length 1; the errata judge it.",
      .columns = {{"literals", 0, counts},
                  {"phrases", 0, counts},
                  {"predicted displacement bits", 0, counts},
                  {"average displacement bits", 3, Tolerance::within(0.02)},
                  {"displacement length entropy", 3, Tolerance::within(0.02)},
                  {"phrase length entropy", 3}}};
  for (const File& file : files) {
    const ObservedParameters& theirs = file.printed.table_3;
    const ObservedParameters& ours = file.observed;
    table.rows.push_back(
        {std::string(file.printed.file),
         {cell(theirs.literals, ours.literals, count_tolerance(file)),
          cell(theirs.phrases, ours.phrases, count_tolerance(file)),
          cell(theirs.displacement_bits, ours.displacement_bits, count_tolerance(file)),
          cell(theirs.average_displacement_bits(), ours.average_displacement_bits()),
          cell(theirs.displacement_length_entropy, ours.displacement_length_entropy),
          cell(theirs.phrase_length_entropy, ours.phrase_length_entropy)}});
  }
  return table;
}

StudyTable table_4(const Files& files) {
  StudyTable table = {
      .title = "Table 4: predictions of best LZ-77 compression",
      .note =
          "The printed formula on our Table 3. Two printed limits do not follow from their own "
          "rows, so ours is judged against what the printed totals come to. The last five "
          "columns are in bits per byte.",
      .columns = {{"bits for each phrase", 2},
                  {"literal bits", 0, Tolerance::within_percent(0.3)},
                  {"phrase bits", 0},
                  {"limit", 2},
                  {"limit from the totals", 3, Tolerance::within(0.03)},
                  {"corrected limit", 2},
                  {"best of LZB, LZ3VL, diffLZ", 2},
                  {"gzip -9", 2}}};
  for (const File& file : files) {
    const Prediction& theirs = file.printed.table_4;
    table.rows.push_back(
        {std::string(file.printed.file),
         {cell(theirs.bits_per_phrase, file.limit.bits_per_phrase),
          cell(theirs.literal_bits, file.limit.literal_bits, count_tolerance(file)),
          cell(theirs.phrase_bits, file.limit.phrase_bits),
          cell(theirs.bits_per_byte, file.limit.bits_per_byte),
          cell(file.limit_of_printed_totals(), file.limit.bits_per_byte),
          {.measured = file.corrected.bits_per_byte},
          {.printed = file.printed.best},
          {.measured = file.gzip}}});
  }
  return table;
}

Claim phrase_cost_claim(const Files& files) {
  const double average = mean(files, [](const File& file) { return file.limit.bits_per_phrase; });
  const double deviation = std::sqrt(mean(
      files, [&](const File& file) { return std::pow(file.limit.bits_per_phrase - average, 2); }));
  return {"A phrase costs 15.6 bits on average over the corpus, with a standard deviation of 1.2.",
          std::abs(average - 15.6) < 0.1 && std::abs(deviation - 1.2) < 0.1,
          fmt::format("{:.2f} and {:.2f} by the printed formula; corrected, the average is {:.2f}.",
                      average, deviation, mean(files, [](const File& file) {
                        return file.corrected.bits_per_phrase;
                      }))};
}

Claim literal_coding_claim(const Files& files) {
  const auto saving = [](const File& file) {
    return 100 * (8 - file.literal_entropy) *
           ratio(file.observed.literals, file.observed.input_bytes) / file.limit.bits_per_byte;
  };
  const std::vector<std::string> gainers =
      names_where(files, [&](const File& file) { return saving(file) > 5; });
  return {"Entropy coding of the literals is unlikely to be significant.", gainers.empty(),
          fmt::format("It lowers the limit by {:.1f}% on average, and by over 5% on {}.",
                      mean(files, saving), fmt::join(gainers, ", ")),
          false};
}

std::vector<Claim> claims(const Files& files, const Corpora& corpora) {
  const std::size_t close = names_where(files, [](const File& file) {
                              return file.limit.bits_per_byte >= 0.9 * file.printed.best;
                            }).size();
  const std::size_t beaten = names_where(files, [](const File& file) {
                               return file.gzip < file.limit.bits_per_byte;
                             }).size();
  const double geo = bits_per_byte("difflz", data_of(corpora.calgary, "geo"));
  const double geo_limit = file_named(files, "geo").limit.bits_per_byte;
  return {{"For most files one of the LZ-77 compressors is within 10% of the limit.",
           2 * close > files.size(),
           fmt::format("That is true of {} of {} files.", close, files.size())},
          {"diffLZ attains the limit for geo.", geo < 1.01 * geo_limit,
           fmt::format("{:.3f} bits per byte, against a limit of {:.3f}.", geo, geo_limit)},
          phrase_cost_claim(files),
          literal_coding_claim(files),
          {"LZ-77 compression cannot do better than about the predicted limit.", beaten == 0,
           fmt::format("gzip -9, with twice the window, a lazy parse and coded literals, is under "
                       "it on {} of {} files, and averages {:.3f} bits per byte against {:.3f}.",
                       beaten, files.size(), mean(files, &File::gzip),
                       mean(files, [](const File& file) { return file.limit.bits_per_byte; })),
           false}};
}

Erratum stated_parse_erratum(const Files& files, const Corpora& corpora) {
  const std::uint64_t printed = file_named(files, "bib").printed.table_3.literals;
  const std::uint64_t stated =
      observe(count_parse(data_of(corpora.calgary, "bib"), reference::stated_parse)).literals;
  return {"Section 8", "The table's parse has a minimum phrase length of 3 bytes, not 2.",
          fmt::format("With 2, bib has {} literals; the table has {}.", with_commas(stated),
                      with_commas(printed)),
          2 * stated < printed};
}

Erratum formula_erratum(const Files& files) {
  const auto is_low = [](const File& file) {
    return file.limit.bits_per_byte < file.corrected.bits_per_byte;
  };
  return {"Section 8",
          "The entropy of lengths is an average over literals and phrases, but is charged to "
          "phrases as if it were theirs alone. No code for the lengths is that short.",
          fmt::format("Corrected, the mean limit rises from {:.2f} to {:.2f} bits per byte.",
                      mean(files, [](const File& file) { return file.limit.bits_per_byte; }),
                      mean(files, [](const File& file) { return file.corrected.bits_per_byte; })),
          std::ranges::all_of(files, is_low)};
}

Erratum entropy_erratum(const Files& files) {
  const std::vector<std::string> apart = names_where(files, [](const File& file) {
    return std::abs(file.observed.phrase_length_entropy -
                    file.printed.table_3.phrase_length_entropy) > 0.03;
  });
  return {"Table 3, progc", "The phrase length entropy of 3.304 is too high.",
          fmt::format("It measures {:.3f}. The files that are over 0.03 apart: {}.",
                      file_named(files, "progc").observed.phrase_length_entropy,
                      fmt::join(apart, ", ")),
          apart == std::vector<std::string>{"progc"}};
}

Erratum limits_erratum(const Files& files) {
  const std::vector<std::string> apart = names_where(files, [](const File& file) {
    return std::abs(file.limit_of_printed_totals() - file.printed.table_4.bits_per_byte) > 0.01;
  });
  return {
      "Table 4, bib and obj1", "The limits of 2.80 and 3.60 do not follow from their rows.",
      fmt::format("The totals come to {:.2f} and {:.2f}. The files that are over 0.01 apart: {}.",
                  file_named(files, "bib").limit_of_printed_totals(),
                  file_named(files, "obj1").limit_of_printed_totals(), fmt::join(apart, ", ")),
      apart == std::vector<std::string>{"bib", "obj1"}};
}

Plot limits_plot(const Files& files) {
  Plot plot = {.title = "The limit, and what reaches it", .y = {"bits per byte"}};
  for (const File& file : files) plot.x.categories.emplace_back(file.printed.file);
  const auto add = [&](std::string name, const Measure& measure) {
    PlotSeries bars = {.name = std::move(name), .style = PlotStyle::bars};
    for (const File& file : files) {
      bars.points.push_back({static_cast<double>(bars.points.size()), measure(file)});
    }
    plot.series.push_back(std::move(bars));
  };
  add("the paper's best", [](const File& file) { return file.printed.best; });
  add("corrected limit", [](const File& file) { return file.corrected.bits_per_byte; });
  add("printed formula", [](const File& file) { return file.limit.bits_per_byte; });
  add("gzip -9", &File::gzip);
  return plot;
}

}  // namespace

Study lz77_limit_study(const Corpora& corpora) {
  const Files files = measure(corpora);
  return {.title = "The limits of LZ77 compression",
          .source = std::string(fenwick::source) + ", section 8",
          .tables = {table_3(files), table_4(files)},
          .claims = claims(files, corpora),
          .errata = {stated_parse_erratum(files, corpora), formula_erratum(files),
                     entropy_erratum(files), limits_erratum(files)},
          .plots = {limits_plot(files)}};
}

}  // namespace lzcheck::research
