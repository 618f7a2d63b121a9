#include "research/analysis/sections.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "support/report/figures.hpp"
#include "support/text/escape.hpp"

namespace lzcheck::research {
namespace {

using reference::ObservedParameters;
using reference::Prediction;

template <class Number>
Figure figure(Number value) {
  return static_cast<double>(value);
}

Figure figure_if(bool meaningful, double value) { return meaningful ? Figure(value) : Figure(); }

template <class Part, class Whole>
Figure per(Part part, Whole whole) {
  return figure_if(whole != 0, reference::ratio(part, whole));
}

/// One bin for each value from `first` to `last`.
template <class Count>
std::vector<Bin> unit_bins(std::size_t first, std::size_t last, Count count) {
  std::vector<Bin> bins;
  for (std::size_t value = first; value <= last; ++value) {
    bins.push_back({value, value, figure(count(value))});
  }
  return bins;
}

const FigureKind displacement_lengths = {"displacement_lengths",
                                         "phrases by significant bits of the displacement"};

Section difflz_section(const reference::difflz::Statistics& table) {
  const auto count = [&](std::size_t bits) { return table.displacement_lengths.at(bits - 1); };
  return {.key = "difflz",
          .title = "Compression with diffLZ (Fenwick's Table 2)",
          .kinds = {{"output_bits", "output bits"},
                    {"displacement_bits", "displacement bits"},
                    {"data_bits", "data bits"},
                    {"phrases", "phrases"},
                    {"average_phrase_length", "average phrase length", 2},
                    {"longest_phrase", "longest phrase"}},
          .sets = {{.figures = {figure(table.output_bits), table.displacement_bits, table.data_bits,
                                figure(table.phrases), per(table.input_bytes, table.phrases),
                                figure(table.longest_phrase)}}},
          .distributions = {{displacement_lengths, unit_bins(1, 14, count)}}};
}

Section parse_section(const reference::ParseCounts& counts) {
  const ObservedParameters row = observe(counts);
  const auto count = [&](std::size_t bits) { return counts.displacement_lengths.count(bits); };
  return {
      .key = "parse",
      .title = "The greedy LZ77 parse (Fenwick's Table 3)",
      .kinds = {{"literals", "literals"},
                {"phrases", "phrases"},
                {"displacement_bits", "significant bits of displacements"},
                {"average_displacement_bits", "  for each phrase", 3},
                {"displacement_length_entropy", "entropy of displacement lengths", 3},
                {"phrase_length_entropy", "entropy of lengths, literals included", 3}},
      .sets = {{.figures = {figure(row.literals), figure(row.phrases),
                            figure(row.displacement_bits), per(row.displacement_bits, row.phrases),
                            figure_if(row.phrases > 0, row.displacement_length_entropy),
                            figure_if(row.input_bytes > 0, row.phrase_length_entropy)}}},
      .distributions = {{displacement_lengths, unit_bins(1, 14, count)}}};
}

Section limit_section(const ObservedParameters& row) {
  const auto figures = [&](const Prediction& prediction) -> std::vector<Figure> {
    return {figure_if(row.phrases > 0, prediction.bits_per_phrase), prediction.literal_bits,
            prediction.phrase_bits, figure_if(row.input_bytes > 0, prediction.bits_per_byte)};
  };
  return {.key = "limit",
          .title = "The predicted limit of LZ77 (Fenwick's Table 4)",
          .note = "The cost of that parse under ideal static codes. It is no bound.",
          .kinds = {{"bits_per_phrase", "bits for each phrase", 2},
                    {"literal_bits", "bits of all literals"},
                    {"phrase_bits", "bits of all phrases"},
                    {"bits_per_byte", "limit, in bits per byte", 3}},
          .sets = {{"printed", "printed formula", figures(predict_as_printed(row))},
                   {"corrected", "corrected", figures(predict_corrected(row))}}};
}

Section codecs_section(const Analysis& analysis) {
  const ObservedParameters row = observe(analysis.parse.counts);
  Section section = {.key = "codecs",
                     .title = "Each codec beside the limit",
                     .note = "Without the container. A ratio under 1 beats the limit.",
                     .kinds = {{"bytes", "bytes"},
                               {"bits_per_byte", "bits per byte", 3},
                               {"ratio_to_printed_limit", "/ printed limit", 3},
                               {"ratio_to_corrected_limit", "/ corrected limit", 3}},
                     .sets_are_rows = true};
  for (const CodecSize& size : analysis.sizes) {
    const double rate = reference::ratio(8 * size.bytes, analysis.bytes);
    section.sets.push_back(
        {size.codec,
         size.level == default_level ? size.codec : fmt::format("{} -{}", size.codec, size.level),
         {figure(size.bytes), figure_if(analysis.bytes > 0, rate),
          per(rate, predict_as_printed(row).bits_per_byte),
          per(rate, predict_corrected(row).bits_per_byte)}});
  }
  return section;
}

Section matcher_section(const Analysis& analysis) {
  const auto figures = [&](const reference::GutmannCounters& counters) -> std::vector<Figure> {
    return {figure(counters.candidates), per(100 * counters.failed_mismatch, counters.candidates),
            per(100 * counters.failed_half_match, counters.candidates),
            per(100 * counters.full_comparisons, counters.candidates),
            per(counters.bytes_compared, analysis.bytes)};
  };
  return {.key = "matcher",
          .title = "Gutmann's matcher on that parse",
          .kinds = {{"candidates", "candidates"},
                    {"failed_mismatch_percent", "  eliminated by the mismatch byte, %", 2},
                    {"failed_half_match_percent", "  eliminated by the half-match byte, %", 2},
                    {"compared_in_full_percent", "  compared in full, %", 2},
                    {"comparisons_per_byte", "bytes compared for each byte of the file", 2}},
          .sets = {{"midpoint", "midpoint", figures(analysis.parse.counts.matcher)},
                   {"rarest_byte", "rarest byte", figures(analysis.rarest_byte_matcher)}}};
}

Section channel_section(const Analysis& analysis) {
  const auto figures = [&](const ChannelCapacity& capacity) -> std::vector<Figure> {
    return {figure(capacity.matches), figure(capacity.matches_with_choice), capacity.bits,
            per(capacity.bits, capacity.matches), per(capacity.bits, analysis.bytes)};
  };
  return {.key = "side_channel",
          .title = "The side channel",
          .note = "A match whose bytes occur at k distances can carry log2 k bits.",
          .kinds = {{"matches", "matches"},
                    {"matches_with_choice", "  with more than one distance"},
                    {"bits", "capacity in bits"},
                    {"bits_per_match", "  for each match", 3},
                    {"bits_per_byte", "  for each byte of the file", 3}},
          .sets = {{"parse", "Table 3's parse", figures(analysis.parse.channel)},
                   {"deflate", "deflate -9", figures(analysis.deflate_channel)}}};
}

Section lzss_section(const reference::LzssDistributions& lzss) {
  const MatchRules& rules = reference::pylak_parse.matches;
  std::vector<Bin> distances;
  for (std::size_t first = 1; first <= rules.window; first *= 2) {
    distances.push_back(
        {first, 2 * first - 1, figure(lzss.distances().count(first, 2 * first - 1))});
  }
  std::vector<Bin> lengths =
      unit_bins(3, 20, [&](std::size_t length) { return lzss.lengths().count(length); });
  lengths.push_back({21, rules.max_length, figure(lzss.lengths().count(21, rules.max_length))});
  std::vector<Bin> shares;
  for (const auto& [first, last, symbols, substrings] : lzss.stretches()) {
    shares.push_back({first, last, per(symbols, symbols + substrings)});
  }
  const reference::Histogram flags = lzss.flags();
  return {.key = "lzss",
          .title = "What LZSS generates (Pylak's Figures 1 to 3)",
          .note = "A greedy parse, with distances up to 65,535 and lengths from 3 to 258.",
          .kinds = {{"literals", "literals"},
                    {"matches", "matches"},
                    {"distance_entropy", "entropy of distances, of 16 bits", 3},
                    {"length_entropy", "entropy of lengths, of 8 bits", 3},
                    {"flag_entropy", "entropy of flags, of 1 bit", 3}},
          .sets = {{.figures = {figure(flags.count(0)), figure(flags.count(1)),
                                figure_if(flags.count(1) > 0, lzss.distances().entropy()),
                                figure_if(flags.count(1) > 0, lzss.lengths().entropy()),
                                figure_if(flags.total() > 0, flags.entropy())}}},
          .distributions = {
              {{"distances", "matches by distance"}, distances},
              {{"lengths", "matches by length"}, lengths},
              {{"literal_shares", "share of literals by offset in the file", 2}, shares}}};
}

}  // namespace

std::vector<Section> sections_of(const Analysis& analysis) {
  return {difflz_section(analysis.difflz),
          parse_section(analysis.parse.counts),
          limit_section(observe(analysis.parse.counts)),
          codecs_section(analysis),
          matcher_section(analysis),
          channel_section(analysis),
          lzss_section(analysis.lzss)};
}

Section summary_of(const std::vector<Analysis>& analyses) {
  Section section = {.title = "All files, in bits per byte",
                     .kinds = {{.label = "printed limit", .decimals = 3},
                               {.label = "corrected limit", .decimals = 3},
                               {.label = "best codec", .decimals = 3}},
                     .sets_are_rows = true};
  for (const Analysis& analysis : analyses) {
    const ObservedParameters row = observe(analysis.parse.counts);
    const auto best = std::ranges::min_element(analysis.sizes, {}, &CodecSize::bytes);
    section.sets.push_back(
        {.label = printable(analysis.name),
         .figures = {
             figure_if(analysis.bytes > 0, predict_as_printed(row).bits_per_byte),
             figure_if(analysis.bytes > 0, predict_corrected(row).bits_per_byte),
             best == analysis.sizes.end() ? Figure() : per(8 * best->bytes, analysis.bytes)}});
  }
  return section;
}

Table table_for(const Section& section) {
  Table table = {.columns = {{}}};
  const auto add_heading = [&table](const std::string& label, bool is_row) {
    if (is_row) table.add_row({label});
    if (!is_row) table.columns.push_back({{label}, true});
  };
  for (const FigureKind& kind : section.kinds) add_heading(kind.label, !section.sets_are_rows);
  for (const FigureSet& set : section.sets) {
    add_heading(set.label, section.sets_are_rows);
    for (std::size_t kind = 0; kind < section.kinds.size(); ++kind) {
      auto& row = section.sets_are_rows ? table.rows.back() : table.rows[kind];
      row.push_back({text_of(set.figures.at(kind), section.kinds[kind].decimals)});
    }
  }
  return table;
}

std::string text_of(const Figure& figure, int decimals) {
  return figure ? format_figure(*figure, decimals) : "-";
}

std::string range_of(const Bin& bin) {
  return bin.first == bin.last ? std::to_string(bin.first)
                               : fmt::format("{}-{}", bin.first, bin.last);
}

}  // namespace lzcheck::research
