#include <fmt/core.h>

#include <algorithm>

#include "conformance/registry/registry.hpp"
#include "research/papers/recycling_figure.hpp"
#include "research/papers/studies.hpp"
#include "support/report/figures.hpp"

namespace lzcheck::research {

using conformance::Codec;
using conformance::find_codec;

Study recycling_max_study(const Corpora& corpora) {
  constexpr double goal = 990000;
  struct Result {
    double size;
    bool restored;
  };
  const Codec& codec = find_codec("recycle-5");
  std::vector<Result> results(recycling_figure_3.size());
  in_parallel(results.size(), [&](std::size_t row) {
    const std::string_view name = recycling_figure_3[row].file;
    const Bytes& data = data_of(corpora.calgary, name);
    const Bytes payload = codec.optimized.encode(data, {.level = max_level});
    results[row] = {size_as_gzip_file(payload, name),
                    codec.optimized.decode(payload, {}).data == data};
  });

  StudyTable table = {.title = "Compressed sizes in bytes",
                      .note = std::string(gzip_file_note),
                      .columns = {{"gzip -9"}, {"exp. 6"}, {"level max"}, {"% under exp. 6", 1}}};
  const auto add_row = [&](std::string_view name, double gzip, double best, double ours) {
    table.rows.push_back(
        {std::string(name), {{gzip}, {best}, {{}, ours}, {{}, 100 - 100 * ours / best}}});
  };
  std::array<double, 3> totals = {};
  for (std::size_t row = 0; row < results.size(); ++row) {
    const auto& [name, printed] = recycling_figure_3[row];
    add_row(name, printed.front(), printed.back(), results[row].size);
    totals = {totals[0] + printed.front(), totals[1] + printed.back(),
              totals[2] + results[row].size};
  }
  add_row("total", totals[0], totals[1], totals[2]);
  const auto restored = std::ranges::count(results, true, &Result::restored);
  return {.title = "Beyond the papers: recycle-5 at level max",
          .source = "An optimal parse in the format of Dubé and Beaudoin's experiment 5 (2006)",
          .tables = {table},
          .claims = {{fmt::format("Calgary takes at most {} bytes, and decodes correctly.",
                                  format_figure(goal)),
                      totals[2] <= goal && restored == 18,
                      fmt::format("It takes {}, and {} of 18 files decode correctly.",
                                  format_figure(totals[2]), restored)}}};
}

}  // namespace lzcheck::research
