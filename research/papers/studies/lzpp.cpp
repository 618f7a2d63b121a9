#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "research/analysis/measurements.hpp"
#include "research/papers/lzpp_measurements.hpp"
#include "research/papers/studies.hpp"

namespace lzcheck::research {
namespace {

using reference::Histogram;
using reference::ratio;

struct MeasuredCorpus {
  std::string name;
  std::vector<const CorpusFile*> files = {};
  std::vector<LzppMeasurements> sizes = {};
  LzppMeasurements total = {};
};

using Both = std::array<MeasuredCorpus, 2>;

MeasuredCorpus measure(std::string name, const std::vector<CorpusFile>& files) {
  MeasuredCorpus corpus = {std::move(name)};
  for (const CorpusFile& file : files) {
    // The classic Calgary corpus has 14 files.
    if (file.name < "paper3" || file.name > "paper6") corpus.files.push_back(&file);
  }
  corpus.sizes.resize(corpus.files.size());
  in_parallel(corpus.files.size(),
              [&](std::size_t i) { corpus.sizes[i] = measure_lzpp(corpus.files[i]->data); });
  for (const LzppMeasurements& sizes : corpus.sizes) corpus.total += sizes;
  return corpus;
}

/// By how many percent `other` is larger than LZPP's size.
double excess(double other, const LzppMeasurements& sizes) {
  return 100 * (other / sizes.lzpp - 1);
}

TableRow size_row(std::string name, const LzppMeasurements& sizes) {
  TableRow row = {std::move(name)};
  for (const double figure : {sizes.lzpp, 8 * sizes.lzpp / sizes.original, sizes.gzip,
                              excess(sizes.gzip, sizes), sizes.small_lzss, sizes.large_lzss}) {
    row.cells.push_back({.measured = figure});
  }
  return row;
}

StudyTable size_table(const MeasuredCorpus& corpus) {
  StudyTable table = {
      .title = corpus.name + ": compressed sizes in bytes",
      .note =
          "Our text of the paper lacks its tables. gzip -9 stands in for WinZip. The LZSS "
          "columns give the bits of an index and of a length.",
      .columns = {{"lzpp"},
                  {"bits per byte", 3},
                  {"gzip -9"},
                  {"% over lzpp", 1},
                  {"lzss 12+4"},
                  {"lzss 16+8"}}};
  for (std::size_t i = 0; i < corpus.files.size(); ++i) {
    table.rows.push_back(size_row(corpus.files[i]->name, corpus.sizes[i]));
  }
  table.rows.push_back(size_row("total", corpus.total));
  return table;
}

double worth(const MeasuredCorpus& corpus, std::size_t modification) {
  return excess(corpus.total.without[modification], corpus.total);
}

std::string section_of(std::size_t modification) { return fmt::format("1.{}", modification + 1); }

StudyTable worth_table(const Both& corpora) {
  StudyTable table = {.title = "What each modification is worth",
                      .note = "The growth of the total, in percent, when that one is left out.",
                      .row_heading = "section: in its place",
                      .columns = {{corpora[0].name, 2}, {corpora[1].name, 2}}};
  for (std::size_t i = 0; i < lzpp_modifications.size(); ++i) {
    table.rows.push_back(
        {std::string(lzpp_modifications[i]),
         {{.measured = worth(corpora[0], i)}, {.measured = worth(corpora[1], i)}}});
  }
  return table;
}

Plot worth_plot(const Both& corpora) {
  Plot plot = {
      .title = "What each modification is worth", .x = {"section"}, .y = {"growth without it, %"}};
  for (std::size_t i = 0; i < lzpp_modifications.size(); ++i) {
    plot.x.categories.push_back(section_of(i));
  }
  for (const MeasuredCorpus& corpus : corpora) {
    PlotSeries& series = plot.series.emplace_back(PlotSeries{corpus.name, {}, PlotStyle::bars});
    for (std::size_t i = 0; i < lzpp_modifications.size(); ++i) {
      series.points.push_back({static_cast<double>(i), worth(corpus, i)});
    }
  }
  return plot;
}

Claim gzip_claim(const MeasuredCorpus& corpus, double percent) {
  const LzppMeasurements& total = corpus.total;
  return {
      fmt::format("On {}, LZPP is about {}% better than WinZip and zlib.", corpus.name, percent),
      std::abs(excess(total.gzip, total) - percent) <= percent / 10,
      fmt::format("gzip -9 is {:.1f}% larger; put the other way, LZPP saves {:.1f}%.",
                  excess(total.gzip, total), 100 * (1 - total.lzpp / total.gzip))};
}

Claim lzss_claim(const MeasuredCorpus& corpus, double percent) {
  const double small = excess(corpus.total.small_lzss, corpus.total);
  const double large = excess(corpus.total.large_lzss, corpus.total);
  return {fmt::format("On {}, LZPP is {}% better than LZSS (taken as at least that).", corpus.name,
                      percent),
          std::min(small, large) >= percent,
          fmt::format("The paper does not specify its LZSS. Ours is {:.1f}% larger with 12+4 bits, "
                      "and {:.1f}% with 16+8.",
                      small, large)};
}

Claim kennedy_claim(const MeasuredCorpus& canterbury) {
  LzppMeasurements others;
  for (std::size_t i = 0; i < canterbury.files.size(); ++i) {
    if (canterbury.files[i]->name != "kennedy.xls") others += canterbury.sizes[i];
  }
  const double lead = excess(others.gzip, others);
  return {"The result on Canterbury is thanks to kennedy.xls.",
          lead < excess(canterbury.total.gzip, canterbury.total) / 2,
          fmt::format("Without it, gzip -9 is {:.1f}% larger.", lead)};
}

Claim improvement_claim(const Both& corpora) {
  std::vector<std::string> losses;
  for (const MeasuredCorpus& corpus : corpora) {
    for (std::size_t i = 0; i < lzpp_modifications.size(); ++i) {
      if (worth(corpus, i) > 0) continue;
      losses.push_back(fmt::format("without {}, {} is {:.2f}% smaller", section_of(i), corpus.name,
                                   -worth(corpus, i)));
    }
  }
  return {"Each of the nine modifications improves compression.", losses.empty(),
          fmt::format("No gain: {}.", fmt::join(losses, "; ")), false};
}

/// The percentage of an LZSS stream of 16+8 bits that a static code for its flags saves.
double flag_saving(const Histogram& flags) {
  return 100 * (1 - flags.entropy()) *
         ratio(flags.total(), 9 * flags.count(0) + 25 * flags.count(1));
}

std::vector<Claim> section_1_claims(const MeasuredCorpus& calgary, ByteView obj1, ByteView paper1) {
  Bytes merged;
  for (const CorpusFile* file : calgary.files) append(merged, file->data);
  const reference::LzssDistributions whole = lzss_distributions(merged);
  const double index = whole.distances().entropy();
  const double length = lzss_distributions(obj1).lengths().entropy();
  const double flags = flag_saving(lzss_distributions(paper1).flags());
  const Histogram& lengths = whole.lengths();
  std::size_t commonest = 0;
  for (std::size_t i = 1; i <= reference::pylak_parse.matches.max_length; ++i) {
    if (lengths.count(i) > lengths.count(commonest)) commonest = i;
  }
  const std::string lzss = "With LZSS of 16+8 bits, ";
  return {
      {"1.1: the indexes of all Calgary files merged have an entropy of 8.954 bits.",
       std::abs(index - 8.954) < 1, lzss + fmt::format("{:.3f} bits.", index), false},
      {"1.2: entropy coding can save 75% of the bits of obj1's lengths (taken as 8 each).",
       length <= 8 * 0.25,
       lzss + fmt::format("{:.2f} bits: {:.0f}% less than 8, and {:.0f}% less than 16.", length,
                          100 * (1 - length / 8), 100 * (1 - length / 16)),
       false},
      {"1.3: coding the flags gains up to 2%.", flags > 0 && flags <= 2,
       lzss + fmt::format("a static code gains {:.1f}% on paper1.", flags)},
      {"1.4: entropy coding about halves the bits of single symbols (taken as 5 bits or fewer).",
       whole.symbols().entropy() <= 5,
       lzss + fmt::format("their entropy in the merged files is {:.2f} bits.",
                          whole.symbols().entropy()),
       false},
      {"1.5: matches of three bytes are the most frequent.", commonest == 3,
       lzss + fmt::format("the commonest length in the merged files is {}.", commonest)}};
}

Erratum exclusion_erratum(const Both& corpora) {
  std::size_t files = 0;
  std::size_t broken = 0;
  for (const MeasuredCorpus& corpus : corpora) {
    files += corpus.files.size();
    for (const LzppMeasurements& sizes : corpus.sizes) broken += sizes.lost_as_printed > 0 ? 1 : 0;
  }
  const auto fails_on = [](std::string_view text) {
    return measure_lzpp(as_bytes(text)).lost_as_printed > 0;
  };
  return {
      "Section 1.6",
      "The rule can exclude the symbol that comes next, which then cannot be coded. It has to "
      "ignore the two newest three-byte sequences.",
      fmt::format("As printed it fails on aaaab, on ababac and on {} of the {} files. Repaired, "
                  "it codes them all.",
                  broken, files),
      fails_on("aaaab") && fails_on("ababac") && broken > 0};
}

}  // namespace

Study lzpp_study(const Corpora& corpora) {
  const Both both = {measure("Calgary", corpora.calgary),
                     measure("Canterbury", corpora.canterbury)};
  const auto& [calgary, canterbury] = both;
  Study study = {
      .title = "LZPP",
      .source = "Pylak's paper on LZPP, in Annales UMCS Informatica",
      .tables = {size_table(calgary), size_table(canterbury), worth_table(both)},
      .claims = {gzip_claim(calgary, 10), gzip_claim(canterbury, 30), lzss_claim(calgary, 30),
                 lzss_claim(canterbury, 68), kennedy_claim(canterbury), improvement_claim(both)},
      .errata = {exclusion_erratum(both)},
      .plots = {worth_plot(both)}};
  for (Claim& claim : section_1_claims(calgary, data_of(corpora.calgary, "obj1"),
                                       data_of(corpora.calgary, "paper1"))) {
    study.claims.push_back(std::move(claim));
  }
  return study;
}

}  // namespace lzcheck::research
