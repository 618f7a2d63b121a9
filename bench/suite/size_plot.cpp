#include "bench/suite/size_plot.hpp"

#include <map>

#include "bench/suite/benchmark_name.hpp"
#include "support/report/plot.hpp"

namespace lzcheck::bench {

std::string size_plot(const Results& results) {
  std::map<std::string, std::vector<PlotPoint>> points;
  for (const Measurement& measurement : results.measurements) {
    const BenchmarkName name(measurement.name);
    if (name.task != "encode") continue;
    const CheckedRun& facts = measurement.facts;
    const auto bits = static_cast<double>(8 * facts.compressed_bytes.value());
    points[name.implementation + ", " + name.data].push_back(
        {measurement.best_speed() / 1e6, bits / static_cast<double>(facts.plain_bytes),
         name.format});
  }
  Plot plot = {.title = "Size against speed",
               .x = {.label = "Encoding speed, MB/s", .logarithmic = true},
               .y = {.label = "Bits per byte"}};
  for (const auto& [name, series] : points) {
    plot.series.push_back({name, series, PlotStyle::scatter});
  }
  return svg(plot);
}

}  // namespace lzcheck::bench
