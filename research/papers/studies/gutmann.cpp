#include <fmt/core.h>

#include <algorithm>

#include "research/papers/fenwick_tables.hpp"
#include "research/papers/studies.hpp"

namespace lzcheck::research {
namespace {

using reference::HalfMatch;
using reference::ratio;

struct Rates {
  std::string_view file = {};
  double mismatched = 0;  ///< Percent of the candidates, as is the next.
  double compared_in_full = 0;
  double comparisons_per_byte = 0;
  double left_by_rarest_byte = 0;  ///< Of the full comparisons.
};

Rates measure(std::string_view file, ByteView data) {
  const auto plain = count_parse(data, reference::table_3_parse, HalfMatch::midpoint).matcher;
  const auto refined = count_parse(data, reference::table_3_parse, HalfMatch::rarest_byte).matcher;
  return {file, 100 * ratio(plain.failed_mismatch, plain.candidates),
          100 * ratio(plain.full_comparisons, plain.candidates),
          ratio(plain.bytes_compared, data.size()),
          ratio(refined.full_comparisons, plain.full_comparisons)};
}

StudyTable table_of(const std::vector<Rates>& all) {
  StudyTable table = {.title = "What becomes of the candidates",
                      .note = "On the parse of Table 3. The paper prints no table.",
                      .columns = {{"% eliminated by the mismatch byte", 1},
                                  {"% compared in full", 1},
                                  {"comparisons a byte", 1},
                                  {"full comparisons left by the rarest byte", 2}}};
  for (const Rates& rates : all) {
    table.rows.push_back({std::string(rates.file),
                          {{.measured = rates.mismatched},
                           {.measured = rates.compared_in_full},
                           {.measured = rates.comparisons_per_byte},
                           {.measured = rates.left_by_rarest_byte}}});
  }
  return table;
}

std::vector<Claim> claims_on(const std::vector<Rates>& all) {
  const auto mismatched = std::ranges::minmax(all, {}, &Rates::mismatched);
  const auto compared = std::ranges::minmax(all, {}, &Rates::compared_in_full);
  const double geo = std::ranges::find(all, "geo", &Rates::file)->left_by_rarest_byte;
  const double pic = std::ranges::find(all, "pic", &Rates::file)->left_by_rarest_byte;
  const double left = (geo + pic) / 2;
  return {{"About 50% of the candidates are eliminated by the mismatch test.",
           mismatched.min.mismatched < 60 && mismatched.max.mismatched > 40,
           fmt::format("It does far better: from {:.1f}% on {} to {:.1f}% on {}.",
                       mismatched.min.mismatched, mismatched.min.file, mismatched.max.mismatched,
                       mismatched.max.file),
           false},
          {"Fewer than 10% survive the half-match as well.", compared.max.compared_in_full < 10,
           fmt::format("From {:.1f}% on {} to {:.1f}% on {}.", compared.min.compared_in_full,
                       compared.min.file, compared.max.compared_in_full, compared.max.file)},
          {"A half-match byte of low probability about halves the full comparisons for files such "
           "as pic and geo.",
           left > 0.4 && left < 0.6,
           fmt::format("It leaves {:.2f} of them on pic and {:.2f} on geo: {:.2f} on average.", pic,
                       geo, left)}};
}

}  // namespace

Study gutmann_study(const Corpora& corpora) {
  std::vector<Rates> all(fenwick::printed_rows.size());
  in_parallel(all.size(), [&](std::size_t index) {
    const std::string_view file = fenwick::printed_rows[index].file;
    all[index] = measure(file, data_of(corpora.calgary, file));
  });
  return {.title = "Gutmann's string matching",
          .source = std::string(fenwick::source) + ", appendix",
          .tables = {table_of(all)},
          .claims = claims_on(all)};
}

}  // namespace lzcheck::research
