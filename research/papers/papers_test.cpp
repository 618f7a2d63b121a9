#include <gtest/gtest.h>

#include <atomic>
#include <cmath>

#include "lzcheck/error.hpp"
#include "research/papers/studies.hpp"
#include "research/papers/study_reports.hpp"
#include "research/papers/wording.hpp"
#include "support/report/figures.hpp"
#include "support/report/plot_scale.hpp"

namespace lzcheck::research {
namespace {

testing::AssertionResult has(const std::string& text, std::string_view part) {
  if (text.find(part) != std::string::npos) return testing::AssertionSuccess();
  return testing::AssertionFailure() << "no \"" << part << "\" in:\n" << text;
}

Study example(double measured, std::string name = "bib") {
  return {.title = "Title",
          .tables = {{.title = "Table 1",
                      .columns = {{"ours", 0, Tolerance::within(5)}, {"theirs", 2}},
                      .rows = {{std::move(name), {{1000, measured}, {2.5}}}}}},
          .name = "example"};
}

TEST(Papers, AToleranceIncludesItsEdge) {
  EXPECT_TRUE(Tolerance::within(0.01).admits(2.35, 2.36));
  EXPECT_FALSE(Tolerance::within(0.01).admits(2.35, 2.3601));
  EXPECT_FALSE(Tolerance::exact().admits(1059440, 1059441));
  EXPECT_TRUE(Tolerance::within_percent(0.1).admits(1000, 999));
  EXPECT_FALSE(Tolerance::within_percent(0.1).admits(1000, 998));
  EXPECT_TRUE(Tolerance::at_most_over(5).admits(1000, 0));
  EXPECT_FALSE(Tolerance::at_most_over(5).admits(1000, 1006));
  EXPECT_FALSE(Tolerance::at_most_over(5).admits(1000, NAN));
  EXPECT_FALSE(Tolerance::at_most_over(5).admits(1000, -INFINITY));
}

TEST(Papers, EachKindOfCheckCanFail) {
  Study study = example(1005);
  study.claims = {{"Right.", true}, {"Wrong, as is known.", false, "", false}};
  study.errata = {{"Line 1", "", "", true}};
  EXPECT_EQ(summary_of(judge({study})), "4 checks: 4 passed, 0 failed");

  study.tables[0].rows[0].cells[0].tolerance = Tolerance::exact();
  for (Claim& claim : study.claims) claim.holds = !claim.holds;
  study.errata[0].demonstrated = false;
  EXPECT_EQ(summary_of(judge({study})), "4 checks: 0 passed, 4 failed");
}

TEST(Papers, EveryReportShowsAFigureOutsideItsTolerance) {
  const std::vector<Study> studies = {example(994)};
  EXPECT_TRUE(has(studies_as_text(studies), "bib      1,000      994    -6!"));
  EXPECT_TRUE(
      has(studies_as_text(studies),
          "FAIL example: Table 1: bib, ours: printed 1,000, measured 994; tolerance: within 5"));
  EXPECT_TRUE(has(studies_as_html(studies), "<td class='number bad'>-6</td>"));
  EXPECT_TRUE(has(studies_as_json(studies), "\"difference\": -6,"));
  EXPECT_TRUE(has(studies_as_json(studies), "\"status\": \"fail\""));
  EXPECT_FALSE(has(studies_as_json({example(995)}), "\"fail\""));
}

TEST(Papers, AColumnWhoseRowsAreAllJudgedIsNotCalledUnjudged) {
  StudyTable table = {.columns = {{"ours"}}, .rows = {{"bib", {{1, 1, Tolerance::exact()}}}}};
  EXPECT_EQ(tolerance_lines(table).at(0), "Tolerance of ours: exact for bib.");
  table.rows.push_back({"geo", {{1, 2}}});
  EXPECT_EQ(tolerance_lines(table).at(0), "Tolerance of ours: not judged; exact for bib.");
}

TEST(Papers, TextStaysTextInThePage) {
  const std::string tag = "<script>'";
  Study study = example(0, tag);
  study.claims = {{tag, false, tag}};
  study.errata = {{tag, tag, tag}};
  study.plots = {{tag,
                  {tag, false, false, {tag}},
                  {tag},
                  {{tag, {{0, 1, tag}}, PlotStyle::scatter}},
                  {{0, tag}}}};
  EXPECT_FALSE(has(studies_as_html({study}), "<script"));
}

TEST(Papers, FiguresHaveCommasAndNoNegativeZero) {
  EXPECT_EQ(format_figure(-1234567.891, 2), "-1,234,567.89");
  EXPECT_EQ(format_figure(999.9), "1,000");
  EXPECT_EQ(format_difference(-0.001, 2), "0.00");
  EXPECT_EQ(format_difference(0.001, 2), "0.00");
  EXPECT_EQ(format_difference(3), "+3");
}

TEST(Papers, JobsRunOnceEachAndPassOnAFault) {
  std::atomic<std::size_t> sum = 0;
  in_parallel(100, [&](std::size_t index) { sum += index + 1; });
  EXPECT_EQ(sum, 5050U);
  EXPECT_THROW(in_parallel(9, [](std::size_t) { throw UsageError("fault"); }), UsageError);
}

std::string ticks_of(const PlotAxis& axis, const std::vector<double>& values) {
  const PlotScale scale(axis, values);
  std::string labels;
  for (const PlotScale::Tick& tick : scale.ticks()) labels += tick.label + ' ';
  return labels;
}

TEST(Plot, AxesHaveRoundTicks) {
  EXPECT_EQ(ticks_of({}, {0.11, 0.58}), "0.1 0.2 0.3 0.4 0.5 0.6 ");
  EXPECT_EQ(ticks_of({.from_zero = true}, {-900, -2900}),
            "-3,000 -2,500 -2,000 -1,500 -1,000 -500 0 ");
  EXPECT_EQ(ticks_of({.logarithmic = true}, {3, 70}), "2 5 10 20 50 100 ");
  EXPECT_EQ(ticks_of({.logarithmic = true}, {1, 20000}), "1 10 100 1,000 10,000 ");
  EXPECT_DOUBLE_EQ(PlotScale({.logarithmic = true}, {1, 100}).fraction(10), 0.5);
}

TEST(Plot, LabelsKeepClearOfEachOther) {
  std::vector<PlotPoint> points = {{0, 0}, {10, 10}};
  for (const char* label : {"right", "left", "above", "below", "none"})
    points.push_back({5, 5, label});
  const std::string drawing = svg({"t", {}, {}, {{"s", points, PlotStyle::scatter}}});
  EXPECT_TRUE(has(drawing, ">right</text>") && has(drawing, ">below</text>"));
  EXPECT_FALSE(has(drawing, ">none</text>"));
  EXPECT_TRUE(has(drawing, "<title>s, none"));
}

TEST(Plot, NoValueBreaksTheDrawing) {
  const std::vector<std::vector<PlotPoint>> hard = {{},
                                                    {{0, 0}},
                                                    {{5, 5}, {5, 5}},
                                                    {{1, NAN}, {INFINITY, 1}, {-1, 1e-320}},
                                                    {{1e-90, -1e99}, {1e99, 1e99}}};
  for (const auto& points : hard) {
    for (const PlotStyle style : {PlotStyle::line, PlotStyle::scatter, PlotStyle::bars}) {
      for (const bool logarithmic : {false, true}) {
        const PlotAxis axis = {.logarithmic = logarithmic};
        const std::string drawing = svg({"t", axis, axis, {{"s", points, style}}, {{NAN, "m"}}});
        EXPECT_FALSE(has(drawing, "nan") || has(drawing, "inf")) << drawing;
      }
    }
  }
}

}  // namespace
}  // namespace lzcheck::research
