#include "conformance/reports/junit_report.hpp"

#include <fmt/core.h>

#include <pugixml.hpp>
#include <sstream>

#include "conformance/reports/text_report.hpp"
#include "support/text/escape.hpp"

namespace lzcheck::conformance {
namespace {

void set(pugi::xml_node node, const char* attribute, std::string_view text) {
  node.append_attribute(attribute) = printable(text).c_str();
}

void set_counts(pugi::xml_node node, double seconds) {
  for (const auto& [attribute, path] : {std::pair{"tests", ".//testcase"},
                                        {"failures", ".//failure"},
                                        {"errors", ".//error"},
                                        {"skipped", ".//skipped"}}) {
    set(node, attribute, std::to_string(node.select_nodes(path).size()));
  }
  set(node, "time", fmt::format("{:.3f}", seconds));
}

pugi::xml_node add_case(pugi::xml_node suite, std::string_view name, double seconds) {
  pugi::xml_node test = suite.append_child("testcase");
  set(test, "name", name);
  set(test, "classname", suite.attribute("name").value());
  set(test, "time", fmt::format("{:.3f}", seconds));
  return test;
}

void add_result(pugi::xml_node suite, const Result& result) {
  pugi::xml_node test = add_case(suite, result.id, result.seconds);
  if (result.status == Status::fail) {
    pugi::xml_node failure = test.append_child("failure");
    set(failure, "type", name_of(result.finding.outcome));
    set(failure, "message", result.finding.happened);
    failure.text() = describe_with_listing(result).c_str();
  } else if (result.status != Status::pass) {
    set(test.append_child("skipped"), "message",
        fmt::format("{}: {}", name_of(result.status), result.finding.happened));
  }
}

}  // namespace

std::string junit_report(const Report& report) {
  pugi::xml_document document;
  pugi::xml_node declaration = document.append_child(pugi::node_declaration);
  set(declaration, "version", "1.0");
  set(declaration, "encoding", "UTF-8");
  pugi::xml_node suites = document.append_child("testsuites");
  set(suites, "name", fmt::format("lzcheck: {} as {} {}", report.name, report.codec, report.kind));

  for (const auto& [family, results] : group_by_family(report)) {
    pugi::xml_node suite = suites.append_child("testsuite");
    set(suite, "name", report.codec + "." + family);
    double seconds = 0;
    for (const Result* result : results) {
      add_result(suite, *result);
      seconds += result->seconds;
    }
    set_counts(suite, seconds);
  }
  if (const std::vector<std::string> problems = problems_of(report); !problems.empty()) {
    pugi::xml_node suite = suites.append_child("testsuite");
    set(suite, "name", report.codec + ".run");
    for (const std::string& problem : problems)
      set(add_case(suite, problem, 0).append_child("failure"), "message", problem);
    set_counts(suite, 0);
  }
  set_counts(suites, report.seconds);
  suites.remove_attribute("skipped");  // The schema of Jenkins' xUnit plugin forbids it here.
  std::ostringstream text;
  document.save(text, "  ");
  return text.str();
}

}  // namespace lzcheck::conformance
