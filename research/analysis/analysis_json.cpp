#include <nlohmann/json.hpp>

#include "research/analysis/analysis_reports.hpp"
#include "research/analysis/sections.hpp"
#include "support/report/json_number.hpp"

namespace lzcheck::research {
namespace {

using Json = nlohmann::ordered_json;

Json number(const Figure& figure) { return figure ? json_number(*figure) : Json(); }

Json section_json(const Section& section) {
  Json json = Json::object();
  for (const FigureSet& set : section.sets) {
    Json& figures = set.key.empty() ? json : json[set.key];
    for (std::size_t kind = 0; kind < section.kinds.size(); ++kind) {
      figures[section.kinds[kind].key] = number(set.figures.at(kind));
    }
  }
  for (const Distribution& distribution : section.distributions) {
    Json& bins = json[distribution.kind.key] = Json::array();
    for (const Bin& bin : distribution.bins) {
      bins.push_back({{"first", bin.first}, {"last", bin.last}, {"value", number(bin.value)}});
    }
  }
  return json;
}

}  // namespace

std::string analyses_as_json(const std::vector<Analysis>& analyses) {
  Json files = Json::array();
  for (const Analysis& analysis : analyses) {
    Json file = {{"name", analysis.name}, {"bytes", analysis.bytes}};
    for (const Section& section : sections_of(analysis)) file[section.key] = section_json(section);
    files.push_back(std::move(file));
  }
  // A file's name need not be UTF-8.
  const Json report = {{"schema", 1}, {"files", files}};
  return report.dump(2, ' ', false, Json::error_handler_t::replace) + '\n';
}

}  // namespace lzcheck::research
