#include "support/report/table.hpp"

#include <gtest/gtest.h>

namespace lzcheck::inline support {
namespace {

Table grouped_table() {
  Table table = make_table({"file", "old", "new", "size"}, "<>>>");
  table.groups = {{"time", 2}, {"output", 1}};
  table.add_row({"Dubé", "1,000", "994", "7"});
  table.add_row({"geo", "2", "3", "10"});
  table.rows[0][2].tone = Tone::bad;
  return table;
}

TEST(Table, TextLinesUpCharactersAndMarksBadCells) {
  EXPECT_EQ(text_table(grouped_table()),
            "       - time --   output\n"
            "file     old new     size\n"
            "Dubé   1,000 994!       7\n"
            "geo        2   3       10\n");
}

TEST(Table, TextThatIsTooWideContinuesBelow) {
  EXPECT_EQ(text_table(grouped_table(), {.page_width = 25}), text_table(grouped_table()));
  EXPECT_TRUE(text_table(grouped_table(), {.page_width = 24, .page_break = "\n"})
                  .ends_with("3\n\n       output\nfile     size\nDubé        7\ngeo        10\n"));
}

TEST(Table, ColoursTakeNoRoom) {
  Table table = make_table({"", ""}, "<<");
  table.add_row({"a", "a"});
  table.add_row({"long", "b"});
  const auto bracketed = [](std::string_view name) { return "[" + std::string(name) + "]"; };
  EXPECT_EQ(text_table(table, {.indent = 1, .gap = 1, .highlight = bracketed}),
            " [a]    a\n [long] b\n");
}

TEST(Table, MarkdownCanBePaddedOrCutShort) {
  Table table = make_table({"name", "n"}, "<>");
  table.add_row({"a_|", "10"});
  table.add_row({"b", "2"});
  EXPECT_EQ(markdown_table(table, {.for_terminal = true}),
            "| name |  n |\n|------|---:|\n| a_\\| | 10 |\n| b    |  2 |\n");
  EXPECT_EQ(markdown_table(table, {.max_bytes = 40}),
            "| name | n |\n|---|--:|\n| a\\_\\| | 10 |\n\nAnd 1 more.\n");
}

TEST(Table, AWidePageTableIsCutBetweenGroups) {
  const std::string html = html_table(grouped_table(), "wide", 2);
  const std::size_t second = html.rfind("<table class='wide'>");
  EXPECT_LT(html.find("<td class='number bad'>994</td>"), second);
  EXPECT_NE(html.find("<th scope='row'>geo</th><td class='number first'>10</td>", second),
            std::string::npos);
}

TEST(Table, TextStaysTextInEveryForm) {
  const std::string text = "<x>'|\x1b\n";
  const Table::Cell cell = {text, Tone::good, true, false, text, text, text, text};
  Table::Cell code = cell;
  code.is_code = true;
  const Table table = {{{cell}, {cell}}, {{cell, code}}, {{text, 1}}};
  EXPECT_EQ(text_table(table).find('\x1b'), std::string::npos);
  EXPECT_TRUE(markdown_table(table).ends_with(
      "\n| **\\<x\\>'\\|\\\\x1b\\\\n** | **`<x>'\\|\\x1b\\n`** |\n"));
  for (const char* const markup : {"<x", "'|", "\x1b"}) {
    EXPECT_EQ(html_table(table).find(markup), std::string::npos) << markup;
  }
}

}  // namespace
}  // namespace lzcheck::inline support
