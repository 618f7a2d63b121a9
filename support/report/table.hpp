#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

namespace lzcheck::inline support {

/// How a result is coloured. Each is a class in page.css.
enum class Tone { plain, good, note, bad, faint };

std::string_view css_class(Tone tone);

/// A table for a terminal, for Markdown or for a page. All of its strings are plain text, which
/// each renderer escapes. The first column names the rows.
struct Table {
  struct Cell {
    std::string text = {};
    Tone tone = Tone::plain;
    bool is_bold = false;
    bool is_code = false;

    // Only a page shows these.
    std::string subtitle = {};
    std::string tooltip = {};
    std::string id = {};
    std::string links_to = {};  ///< The id of another element.
  };

  struct Column {
    Cell heading = {};  ///< If no column has a heading, the row of headings is left out.
    bool is_number = false;
  };

  /// A heading above several neighbouring columns.
  struct Group {
    std::string name;
    std::size_t columns;
  };

  std::vector<Column> columns = {};
  std::vector<std::vector<Cell>> rows = {};
  std::vector<Group> groups = {};  ///< None, or enough for all the columns after the first.

  void add_row(const std::vector<std::string>& texts);
};

/// Columns with these headings. `alignments` has '<' or, for a number, '>' for each.
Table make_table(const std::vector<std::string>& headings, std::string_view alignments);

struct TextLayout {
  std::size_t indent = 0;
  std::size_t gap = 3;  ///< Between columns, or between groups. At least 1.

  /// Columns that would pass this width continue below, after `page_break` and the rows' names.
  std::size_t page_width = SIZE_MAX;
  std::string_view page_break = {};

  /// Adds terminal colours to the name of a row.
  std::function<std::string(std::string_view)> highlight = {};
};

/// A '!' follows each column or group whose last cell has the tone `bad`.
std::string text_table(const Table& table, const TextLayout& layout = {});

struct MarkdownLayout {
  /// Lines the columns up and escapes only '|', so that names can be copied from a terminal.
  bool for_terminal = false;

  /// Rows past this size are replaced by their count.
  std::size_t max_bytes = SIZE_MAX;
};

/// Markdown has no groups.
std::string markdown_table(const Table& table, const MarkdownLayout& layout = {});

/// A table of more than `max_columns`, not counting the first, is cut into about equal parts.
std::string html_table(const Table& table, std::string_view table_class = {},
                       std::size_t max_columns = SIZE_MAX - 1);

}  // namespace lzcheck::inline support
