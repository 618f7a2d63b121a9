#include <nlohmann/json.hpp>

#include "research/papers/study_reports.hpp"
#include "support/report/json_number.hpp"

namespace lzcheck::research {
namespace {

using Json = nlohmann::ordered_json;

Json cell_json(const TableColumn& column, const TableCell& cell) {
  Json json = {{"column", column.name}};
  if (cell.printed) json["printed"] = json_number(*cell.printed);
  if (cell.measured) json["measured"] = json_number(*cell.measured);
  if (cell.printed && cell.measured)
    json["difference"] = json_number(*cell.measured - *cell.printed);
  if (const std::optional<Tolerance> tolerance = tolerance_of(column, cell)) {
    json["tolerance"] = {{"below", json_number(tolerance->below)},
                         {"above", json_number(tolerance->above)},
                         {"percent", tolerance->relative}};
    json["status"] = is_outside(column, cell) ? "fail" : "pass";
  }
  return json;
}

Json table_json(const StudyTable& table) {
  Json rows = Json::array();
  for (const TableRow& row : table.rows) {
    Json cells = Json::array();
    for (std::size_t i = 0; i < table.columns.size(); ++i) {
      cells.push_back(cell_json(table.columns[i], row.cells.at(i)));
    }
    rows.push_back({{"name", row.name}, {"cells", cells}});
  }
  return {{"title", table.title}, {"note", table.note}, {"rows", rows}};
}

Json study_json(const Study& study) {
  Json json = {{"name", study.name},      {"title", study.title},    {"source", study.source},
               {"tables", Json::array()}, {"claims", Json::array()}, {"errata", Json::array()}};
  for (const StudyTable& table : study.tables) json["tables"].push_back(table_json(table));
  for (const Claim& claim : study.claims) {
    json["claims"].push_back({{"statement", claim.statement},
                              {"holds", claim.holds},
                              {"evidence", claim.evidence},
                              {"status", claim.holds == claim.expected ? "pass" : "fail"}});
  }
  for (const Erratum& erratum : study.errata) {
    json["errata"].push_back({{"place", erratum.place},
                              {"mistake", erratum.mistake},
                              {"evidence", erratum.evidence},
                              {"status", erratum.demonstrated ? "pass" : "fail"}});
  }
  return json;
}

}  // namespace

std::string studies_as_json(const std::vector<Study>& studies) {
  const StudyVerdict verdict = judge(studies);
  const std::size_t failed = verdict.failures.size();
  Json json = {
      {"schema", 1},
      {"summary",
       {{"total", verdict.checks}, {"passed", verdict.checks - failed}, {"failed", failed}}},
      {"studies", Json::array()}};
  for (const Study& study : studies) json["studies"].push_back(study_json(study));
  return json.dump(2) + '\n';
}

}  // namespace lzcheck::research
