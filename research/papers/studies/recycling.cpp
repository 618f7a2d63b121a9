#include "conformance/formats/recycling/prototypes.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <bit>

#include "conformance/formats/recycling/vectors/vectors.hpp"
#include "conformance/registry/registry.hpp"
#include "optimized/deflate/encoder/gzip_parse.hpp"
#include "optimized/recycling/block_candidates.hpp"
#include "optimized/recycling/decode.hpp"
#include "optimized/recycling/encode.hpp"
#include "reference/recycling/decode.hpp"
#include "reference/recycling/printed_compressors.hpp"
#include "research/papers/recycling_figure.hpp"
#include "research/papers/studies.hpp"
#include "support/report/figures.hpp"
#include "support/samples/samples.hpp"
#include "support/text/escape.hpp"

namespace lzcheck::research {
namespace {

using conformance::Codec;
using conformance::find_codec;
using conformance::recycling_prototype;
using conformance::recycling_prototypes;

/// The size by gzip, then that of each prototype.
using Sizes = std::array<double, 1 + recycling_prototypes>;

struct FileResult {
  Sizes sizes = {};
  bool restored = true;
  std::array<double, 15> matches = {};  ///< Entry i counts those with 2^i copies or more, but fewer
                                        ///< than twice that.
  unsigned most_copies = 0;
};

void count_copies(ByteView data, FileResult& result) {
  namespace encoder = optimized::encoder;
  optimized::recycling::BlockCandidates candidates(data);
  std::size_t position = 0;
  encoder::gzip_parse(data, encoder::exhaustive_rules(), [&](const encoder::ParsedBlock& block) {
    candidates.find(position, block.tokens);
    position += block.size;
    for (std::size_t match = 0; match < candidates.matches(); ++match) {
      unsigned copies = 0;
      for (const auto& interval : candidates[match]) copies += interval.count;
      ++result.matches.at(static_cast<std::size_t>(std::bit_width(copies)) - 1);
      result.most_copies = std::max(result.most_copies, copies);
    }
  });
}

FileResult measure(const CorpusFile& file) {
  FileResult result;
  for (std::size_t column = 0; column < result.sizes.size(); ++column) {
    const Codec& codec = find_codec(column == 0 ? "deflate" : fmt::format("recycle-{}", column));
    const Bytes payload =
        codec.optimized.encode(file.data, {.level = column == 0 ? 9 : default_level});
    result.sizes[column] = size_as_gzip_file(payload, file.name);
    result.restored &= codec.optimized.decode(payload, {}).data == file.data;
  }
  count_copies(file.data, result);
  return result;
}

using Results = std::vector<FileResult>;

double total(const Results& results, std::size_t column) {
  double sum = 0;
  for (const FileResult& result : results) sum += result.sizes[column];
  return sum;
}

StudyTable figure_3(const Results& results) {
  StudyTable table = {.title = "Figure 3 (2006): compressed sizes in bytes",
                      .note = std::string(gzip_file_note) +
                              " The table of 2005 is the gzip column and experiment 1.",
                      .columns = {{"gzip -9", 0, Tolerance::exact()}}};
  for (int number = 1; number <= recycling_prototypes; ++number) {
    table.columns.push_back({fmt::format("exp. {}", number), 0, Tolerance::at_most_over(5)});
  }
  for (const PrintedSizes& printed : recycling_figure_3)
    table.rows.push_back({std::string(printed.file)});
  table.rows.push_back({"total"});
  for (std::size_t column = 0; column < table.columns.size(); ++column) {
    double sum = 0;
    for (std::size_t row = 0; row < results.size(); ++row) {
      const double printed = recycling_figure_3[row].sizes[column];
      table.rows[row].cells.push_back({printed, results[row].sizes[column]});
      sum += printed;
    }
    table.rows.back().cells.push_back(
        {sum, total(results, column),
         column == 0 ? Tolerance::exact() : Tolerance::within_percent(0.1)});
  }
  return table;
}

std::vector<Claim> claims(const Results& results) {
  const auto wins = [&](std::size_t column, std::size_t rival) {
    return std::ranges::count_if(
        results, [&](const FileResult& file) { return file.sizes[column] < file.sizes[rival]; });
  };
  const auto smaller = [&](std::size_t column, std::size_t rival) {
    return fmt::format(
        "Experiment {} is smaller than {} on {} of 18 files; its total differs by {}%.", column,
        rival == 0 ? "gzip" : fmt::format("experiment {}", rival), wins(column, rival),
        format_difference(100 * total(results, column) / total(results, rival) - 100, 2));
  };
  const auto restored = std::ranges::count(results, true, &FileResult::restored);
  const auto pic = std::ranges::find(recycling_figure_3, "pic", &PrintedSizes::file);
  const unsigned most_copies =
      results[static_cast<std::size_t>(pic - recycling_figure_3.begin())].most_copies;
  return {
      {"Every prototype's decompressor restores every file (2006, section 6).", restored == 18,
       fmt::format("{} of 18 files are restored by all six.", restored)},
      {"Prototype 1 improves on gzip for about half of the files (2005, conclusion).",
       wins(1, 0) >= 7 && wins(1, 0) <= 11, smaller(1, 0), false},
      {"On pic, a match has up to about 32,000 distances (2005, section 5).", most_copies >= 31000,
       fmt::format("The most is {}.", with_commas(most_copies))},
      {"Making costlier distances eligible helps most files (2006, section 7).", wins(3, 2) > 9,
       smaller(3, 2)},
      {"A code for all distances helps almost all files (2006, section 7).", wins(4, 3) >= 15,
       smaller(4, 3)},
      {"Proportional recycling improves on flat recycling under either code (2006, section 7).",
       total(results, 5) < total(results, 3) && total(results, 6) < total(results, 4),
       smaller(5, 3) + " " + smaller(6, 4)},
      {"Prototype 6 beats gzip on every file (2006, section 7).", wins(6, 0) == 18, smaller(6, 0)}};
}

Erratum order_of_recycled_bits() {
  namespace reference = reference::recycling;
  const RecyclingDesign design = recycling_prototype(5);
  const Bytes data = broken_runs(4000, 600, 33);
  const auto messages = reference::find_messages(data, design);
  const auto restores = [&](reference::RecycleAt where) {
    const auto streams = reference::compress_nondeterministically(data, messages, where);
    try {
      return !streams.empty() &&
             reference::decode(reference::packed(streams.front()), design).data == data;
    } catch (const DataError&) {
      return false;
    }
  };
  const bool printed = restores(reference::RecycleAt::back);
  const bool corrected = restores(reference::RecycleAt::front);
  return {
      "Figure 2 (2006), line 21 of the compressor",
      "It appends the recycled bits to its predictions, while the decompressor prepends them to "
      "its input. Both have to prepend.",
      fmt::format("On {} of runs, the decompressor {} what the printed compressor writes, "
                  "and {} what the corrected one writes.",
                  counted(data.size(), "byte"), printed ? "restores" : "fails on",
                  corrected ? "restores" : "fails on"),
      corrected && !printed};
}

Erratum endless_decompression() {
  constexpr std::uint32_t generous_limit = 100000;
  int endless = 0;
  std::size_t longest = 0;
  for (const int number : {2, 3, 4}) {
    RecyclingDesign design = recycling_prototype(number);
    design.pending_limit = generous_limit;
    const Bytes stream = conformance::endless_recycling_stream(number);
    longest = std::max(longest, stream.size());
    try {
      optimized::recycling::decode(stream, design);
    } catch (const DataError& error) {
      endless += error.kind() == ErrorKind::recycling_limit ? 1 : 0;
    }
  }
  return {
      "Figure 2 (2006), the decompressor",
      "In experiments 2, 3 and 4 it need not end: a match can recycle its own codeword and more. "
      "It needs a limit on pending bits.",
      fmt::format("In {} of the three, a stream of at most {} bytes piles up more than {} bits.",
                  endless, longest, with_commas(generous_limit)),
      endless == 3};
}

Erratum parse_of_the_prototype(const Bytes& geo) {
  const auto size = [&](const optimized::encoder::ParseRules& rules) {
    return size_as_gzip_file(optimized::recycling::encode(geo, recycling_prototype(1), rules),
                             "geo");
  };
  const double printed =
      std::ranges::find(recycling_figure_3, "geo", &PrintedSizes::file)->sizes[1];
  const double intact = size(optimized::encoder::gzip_rules(9));
  const double lifted = size(optimized::encoder::exhaustive_rules());
  return {
      "Section 4.2 (2005)",
      "It says that all of gzip is kept but the code for distances. The printed sizes are those "
      "of a parse that also keeps far matches of length 3, and has no limit on its search.",
      fmt::format("For geo the paper prints {}; gzip's parse gives {}, and the other one {}.",
                  format_figure(printed), format_figure(intact), format_figure(lifted)),
      Tolerance::within(5).admits(printed, lifted) &&
          !Tolerance::within_percent(1).admits(printed, intact)};
}

Plot savings_plot(const Results& results) {
  Plot plot = {.title = "What each prototype saves", .y = {"% smaller than gzip -9"}};
  for (const PrintedSizes& printed : recycling_figure_3)
    plot.x.categories.emplace_back(printed.file);
  for (std::size_t column = 1; column <= recycling_prototypes; ++column) {
    plot.series.push_back({fmt::format("exp. {}", column), {}, PlotStyle::bars});
    for (std::size_t row = 0; row < results.size(); ++row) {
      const Sizes& sizes = results[row].sizes;
      plot.series.back().points.push_back(
          {static_cast<double>(row), 100 - 100 * sizes[column] / sizes[0], plot.x.categories[row]});
    }
  }
  return plot;
}

Plot copies_plot(const Results& results) {
  Plot plot = {.title = "How many copies a match has",
               .x = {.label = "copies, at least", .logarithmic = true},
               .y = {.label = "matches", .logarithmic = true}};
  for (std::size_t row = 0; row < results.size(); ++row) {
    const std::string name(recycling_figure_3[row].file);
    if (name != "book1" && name != "geo" && name != "obj2" && name != "pic") continue;
    plot.series.push_back({name});
    double matches = 0;
    for (std::size_t power = results[row].matches.size(); power-- > 0;) {
      matches += results[row].matches[power];
      plot.series.back().points.push_back({static_cast<double>(1U << power), matches});
    }
  }
  return plot;
}

}  // namespace

Study recycling_study(const Corpora& corpora) {
  Results results(recycling_figure_3.size());
  in_parallel(results.size(), [&](std::size_t row) {
    const std::string name(recycling_figure_3[row].file);
    results[row] = measure({name, data_of(corpora.calgary, name)});
  });
  return {.title = "Bit recycling",
          .source =
              "Dubé and Beaudoin, Recycling Bits in LZ77-Based Compression (2005), and "
              "Improving LZ77 Data Compression using Bit Recycling (2006)",
          .tables = {figure_3(results)},
          .claims = claims(results),
          .errata = {order_of_recycled_bits(), endless_decompression(),
                     parse_of_the_prototype(data_of(corpora.calgary, "geo"))},
          .plots = {savings_plot(results), copies_plot(results)}};
}

}  // namespace lzcheck::research
