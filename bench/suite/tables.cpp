#include "bench/suite/tables.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>

#include "bench/suite/benchmark_name.hpp"
#include "lzcheck/limits.hpp"
#include "support/report/table.hpp"
#include "support/text/escape.hpp"

namespace lzcheck::bench {
namespace {

std::string two_places(double ratio) { return fmt::format("{:.2f}", ratio); }

std::string ratios_to_peers(const Measurement& ours, const Results& results) {
  std::vector<std::string> ratios;
  for (const std::string& name : ours.peers) {
    const Measurement* const peer = results.find(name);
    if (peer == nullptr) continue;
    ratios.push_back(two_places(ours.best_speed() / peer->best_speed()) + " x " +
                     difference(name, ours.name));
  }
  return fmt::to_string(fmt::join(ratios, ", "));
}

std::string_view name_of(Verdict verdict) {
  constexpr std::array<std::string_view, 5> names = {"met", "unsure", "missed", "below the floor",
                                                     "not measured"};
  return names.at(static_cast<std::size_t>(verdict));
}

std::string baselines_of(const Target& target) {
  std::string first = difference(target.baseline, target.benchmark);
  if (target.other_baseline.empty()) return first;
  return fmt::format("faster of {}, {}", first,
                     difference(target.other_baseline, target.benchmark));
}

/// The targets of a family that are met, lowest ratio first. Empty if `target` is not among them.
std::vector<const Target*> met_family_of(const Target& target, const std::vector<Target>& targets,
                                         const Results& results) {
  std::vector<const Target*> family;
  if (target.family.empty() || judge(target, results) != Verdict::met) return family;
  for (const Target& other : targets) {
    if (other.family != target.family || judge(other, results) != Verdict::met) continue;
    family.push_back(&other);
  }
  std::ranges::sort(family, {}, [&](const Target* member) {
    return ratio_of(*member, results).value_or(Ratio{}).best;
  });
  return family;
}

}  // namespace

std::string results_table(const Results& results) {
  Table table = make_table(
      {"Benchmark", "Best MB/s", "Median", "Compressed", "Peak MiB", "Against peers"}, "<>>>><");
  for (const Measurement& ours : results.measurements) {
    const CheckedRun& facts = ours.facts;
    const double peak = static_cast<double>(facts.peak_memory.value_or(0)) / mebibyte;
    table.add_row(
        {ours.name, two_places(ours.best_speed() / 1e6), two_places(ours.median_speed() / 1e6),
         facts.compressed_bytes ? with_commas(*facts.compressed_bytes) : "",
         facts.peak_memory ? fmt::format("{:.1f}", peak) : "", ratios_to_peers(ours, results)});
  }
  return markdown_table(table, {.for_terminal = true});
}

std::string targets_table(const std::vector<Target>& targets, const Results& results) {
  Table table = make_table(
      {"Benchmark", "Against", "Floor", "Goal", "Ratio", "By medians", "Verdict"}, "<<>>>><");
  for (const Target& target : targets) {
    const std::vector<const Target*> family = met_family_of(target, targets, results);
    if (!family.empty() && family.front() != &target) continue;
    std::string label = target.benchmark;
    if (family.size() > 1) label += fmt::format(" (least of {})", family.size());
    if (!target.parts.empty()) label += fmt::format(" (mean of {})", target.parts.size());
    const std::optional<Ratio> ratio = ratio_of(target, results);
    table.add_row({label, baselines_of(target), target.floor ? two_places(*target.floor) : "",
                   two_places(target.goal), ratio ? two_places(ratio->best) : "",
                   ratio ? two_places(ratio->median) : "",
                   std::string(name_of(judge(target, results)))});
  }
  return markdown_table(table, {.for_terminal = true});
}

}  // namespace lzcheck::bench
