#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cmath>

#include "conformance/registry/registry.hpp"
#include "optimized/deflate/encoder/gzip_parse.hpp"
#include "research/papers/recycling_figure.hpp"
#include "research/papers/studies.hpp"
#include "support/report/figures.hpp"

namespace lzcheck::research {
namespace {

using conformance::find_codec;

namespace encoder = optimized::encoder;

constexpr unsigned window_bits = 15;

struct Sizes {
  double recycling = 0;
  double substring = 0;
  double head_start = 0;

  double percent_over() const { return 100 * (substring + head_start) / recycling - 100; }
};

/// Experiment 1 pays 15 bits a match even while the window holds fewer distances, and the substring
/// code does not. That has nothing to do with how either treats equal substrings.
double head_start(ByteView data) {
  double bits = 0;
  std::size_t position = 0;
  for (const Token& token : encoder::gzip_tokens(data, encoder::exhaustive_rules())) {
    if (position >= 1U << window_bits) break;
    if (!token.is_literal()) bits += window_bits - std::log2(static_cast<double>(position));
    position += token.length;
  }
  return std::round(bits / 8);
}

Sizes measure(const CorpusFile& file) {
  const Settings settings = {.parameters = {{"window-bits", window_bits}}};
  return {
      size_as_gzip_file(find_codec("recycle-1").optimized.encode(file.data, {}), file.name),
      size_as_gzip_file(find_codec("substring").optimized.encode(file.data, settings), file.name),
      head_start(file.data)};
}

TableRow row_of(const std::string& name, const Sizes& sizes) {
  return {name,
          {{{}, sizes.recycling},
           {{}, sizes.substring},
           {{}, sizes.head_start},
           {{}, sizes.percent_over()}}};
}

}  // namespace

Study substring_study(const Corpora& corpora) {
  std::vector<Sizes> files(corpora.calgary.size());
  in_parallel(files.size(), [&](std::size_t i) { files[i] = measure(corpora.calgary[i]); });

  StudyTable table = {
      .title = "Compressed sizes in bytes, for one parse and a window of 32 KiB",
      .note = fmt::format("{} The head start is what substring saves while its window is not yet "
                          "full; the last column adds it back.",
                          gzip_file_note),
      .columns = {{"recycle-1"}, {"substring"}, {"head start"}, {"% over recycle-1", 2}}};
  Sizes total;
  for (std::size_t i = 0; i < files.size(); ++i) {
    table.rows.push_back(row_of(corpora.calgary[i].name, files[i]));
    total.recycling += files[i].recycling;
    total.substring += files[i].substring;
    total.head_start += files[i].head_start;
  }
  table.rows.push_back(row_of("total", total));

  std::vector<std::string> outliers;
  for (std::size_t i = 0; i < files.size(); ++i) {
    if (std::abs(files[i].percent_over()) <= 1) continue;
    outliers.push_back(fmt::format("{} by {}%", corpora.calgary[i].name,
                                   format_difference(files[i].percent_over(), 2)));
  }
  const Claim in_total = {
      "Coding the window's substrings compresses roughly as well as recycling: within 1% in total.",
      std::abs(total.percent_over()) <= 1,
      fmt::format("Like for like it differs by {}%.", format_difference(total.percent_over(), 2))};
  const Claim on_each = {.statement = "The two are within 1% on every file.",
                         .holds = outliers.empty(),
                         .evidence = fmt::format(
                             "These differ by more: {}.",
                             outliers.empty() ? "none" : fmt::to_string(fmt::join(outliers, ", "))),
                         .expected = false};
  return {
      .title = "Huffman codes for substrings, against bit recycling",
      .source = "Dubé and Beaudoin, Recycling Bits in LZ77-Based Compression (2005), section 3.4",
      .tables = {table},
      .claims = {in_total, on_each}};
}

}  // namespace lzcheck::research
