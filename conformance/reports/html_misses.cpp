#include "conformance/reports/html_misses.hpp"

#include <fmt/format.h>

#include "support/text/escape.hpp"

namespace lzcheck::conformance {
namespace {

/// How many misses of one cause in one cell are shown in full; the rest are only named.
constexpr std::size_t max_detailed = 12;

std::string html_facts(const Result& result) {
  std::string html = "<dl>";
  for (const auto& [label, fact] : facts_of(result)) {
    const bool is_code = label == "repeat" || label == "stream" || label == "stderr";
    html += fmt::format("<dt>{}</dt><dd{}>{}</dd>", label, is_code ? " class=\"code\"" : "",
                        html_escaped(fact));
  }
  html += "</dl>";
  return result.listing.empty() ? html : html + "<pre>" + html_escaped(result.listing) + "</pre>";
}

std::string html_headline(const Cause& cause) {
  return fmt::format("<span class=\"tag {}\">{}</span> {}: {}",
                     cause.status == Status::noted ? "note" : "bad", name_of(cause.status),
                     counted(cause.results.size(), "case"), html_escaped(cause.text));
}

}  // namespace

std::string html_causes(const std::vector<Cause>& causes, bool has_room) {
  std::string html;
  for (const Cause& cause : causes) {
    const Result& example = *cause.results.front();
    const bool is_open = has_room && causes.size() == 1 && cause.status == Status::fail;
    html += fmt::format(
        "<details class=\"cause\"{}><summary>{} <span class=\"faint\">in {}</span></summary>"
        "<p><code>{}</code></p>{}</details>\n",
        is_open ? " open" : "", html_headline(cause), html_escaped(families_in(cause.results)),
        html_escaped(example.id), html_facts(example));
  }
  return html;
}

std::string html_cases(const std::vector<Cause>& causes) {
  std::string html;
  for (const Cause& cause : causes) {
    html += "<h4>" + html_headline(cause) + "</h4>\n";
    std::string named;
    for (std::size_t i = 0; i < cause.results.size(); ++i) {
      const Result& result = *cause.results[i];
      if (i >= max_detailed) {
        named += html_escaped(result.id) + "\n";
        continue;
      }
      html += fmt::format("<details{}><summary><code>{}</code></summary>{}</details>\n",
                          i == 0 && cause.status != Status::noted ? " open" : "",
                          html_escaped(result.id), html_facts(result));
    }
    if (named.empty()) continue;
    html += fmt::format("<details><summary>{} more</summary><pre>{}</pre></details>\n",
                        with_commas(cause.results.size() - max_detailed), named);
  }
  return html;
}

}  // namespace lzcheck::conformance
