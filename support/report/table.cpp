#include "support/report/table.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <span>

#include "support/text/escape.hpp"

namespace lzcheck::inline support {
namespace {

using Lines = std::vector<std::string>;

/// A longer cell pushes its own row to the right, and does not widen the column.
constexpr std::size_t max_text_column = 80;

/// Columns that stay together: a group, or a single column outside any.
struct Block {
  std::size_t first;
  std::size_t end;
  std::string name = {};
};

/// Those after the first column.
std::vector<Block> blocks_of(const Table& table) {
  std::vector<Block> blocks;
  for (std::size_t first = 1; first < table.columns.size(); first = blocks.back().end) {
    const auto group = table.groups.empty() ? Table::Group{"", 1} : table.groups.at(blocks.size());
    blocks.push_back({first, first + group.columns, group.name});
  }
  return blocks;
}

bool has_headings(const Table& table) {
  return std::ranges::any_of(table.columns, [](auto& one) { return !one.heading.text.empty(); });
}

/// `text` is UTF-8.
std::size_t character_count(std::string_view text) {
  return static_cast<std::size_t>(
      std::ranges::count_if(text, [](char byte) { return (byte & 0xC0) != 0x80; }));
}

Lines padded(Lines lines, bool to_the_right, std::size_t max_width = SIZE_MAX) {
  std::size_t width = 0;
  for (const std::string& line : lines) width = std::clamp(character_count(line), width, max_width);
  for (std::string& line : lines) {
    line.insert(to_the_right ? 0 : line.size(), width - std::min(width, character_count(line)),
                ' ');
  }
  return lines;
}

/// The heading, then the cell of each row.
template <class Render>
Lines column_of(const Table& table, std::size_t column, Render render) {
  Lines lines = {render(table.columns[column].heading)};
  for (const auto& row : table.rows) lines.push_back(render(row.at(column)));
  return lines;
}

/// The group's name, the headings, then the rows. Each line ends with a '!' or a space.
Lines text_of(const Table& table, const Block& block) {
  Lines lines(table.rows.size() + 2);
  for (std::size_t column = block.first; column < block.end; ++column) {
    const Lines cells =
        padded(column_of(table, column, [](auto& cell) { return printable(cell.text); }),
               table.columns[column].is_number, max_text_column);
    for (std::size_t i = 0; i < cells.size(); ++i) {
      lines[i + 1] += (column == block.first ? "" : " ") + cells[i];
    }
  }
  const std::string name = printable(block.name);
  const std::size_t width = character_count(lines[1]);
  lines[0] = block.end - block.first == 1 ? fmt::format("{:>{}}", name, width)
                                          : fmt::format("{:-^{}}", " " + name + " ", width);
  if (!name.empty()) lines = padded(lines, true);
  for (std::size_t i = 0; i < lines.size(); ++i) {
    lines[i] += i >= 2 && table.rows[i - 2][block.end - 1].tone == Tone::bad ? '!' : ' ';
  }
  return lines;
}

std::string markdown_of(const Table::Cell& cell, bool for_terminal) {
  const std::string text = cell.is_code   ? markdown_code(cell.text, true)
                           : for_terminal ? markdown_escaped(cell.text, "|")
                                          : markdown_escaped(cell.text);
  return cell.is_bold ? "**" + text + "**" : text;
}

std::string attribute(std::string_view name, std::string_view value) {
  return value.empty() ? "" : fmt::format(" {}='{}'", name, html_escaped(value));
}

/// `attributes` is HTML.
std::string html_of(const Table::Cell& cell, std::string_view tag, std::string classes,
                    std::string_view attributes = {}) {
  std::string html = html_escaped(cell.text);
  if (cell.is_code) html = "<code>" + html + "</code>";
  if (cell.is_bold) html = "<strong>" + html + "</strong>";
  if (!cell.links_to.empty())
    html = "<a" + attribute("href", "#" + cell.links_to) + ">" + html + "</a>";
  if (!cell.subtitle.empty()) html += "<br><small>" + html_escaped(cell.subtitle) + "</small>";
  classes += css_class(cell.tone);
  if (classes.ends_with(' ')) classes.pop_back();
  return fmt::format("<{0}{1}{2}{3}{4}>{5}</{0}>", tag, attributes, attribute("class", classes),
                     attribute("id", cell.id), attribute("title", cell.tooltip), html);
}

std::string html_of(const Table& table, std::span<const Block> blocks) {
  const bool grouped = !table.groups.empty();
  std::string names;
  Lines lines =
      column_of(table, 0, [](auto& cell) { return html_of(cell, "th", "", " scope='row'"); });
  lines[0] = html_of(table.columns[0].heading, "th", "", grouped ? " rowspan='2'" : "");
  if (grouped) std::swap(names, lines[0]);
  for (const Block& block : blocks) {
    names +=
        html_of({block.name}, "th", "first", fmt::format(" colspan='{}'", block.end - block.first));
    for (std::size_t column = block.first; column < block.end; ++column) {
      std::string classes = table.columns[column].is_number ? "number " : "";
      if (grouped && column == block.first) classes += "first ";
      lines[0] += html_of(table.columns[column].heading, "th", classes);
      for (std::size_t i = 1; i < lines.size(); ++i)
        lines[i] += html_of(table.rows[i - 1].at(column), "td", classes);
    }
  }
  for (std::string& line : lines) line = "<tr>" + line + "</tr>\n";
  if (grouped) lines[0] = "<tr>" + names + "</tr>\n" + lines[0];
  std::string html = has_headings(table) ? "<thead>" + lines[0] + "</thead><tbody>\n" : "<tbody>\n";
  for (std::size_t i = 1; i < lines.size(); ++i) html += lines[i];
  return html + "</tbody>";
}

}  // namespace

std::string_view css_class(Tone tone) {
  constexpr std::array<std::string_view, 5> names = {"", "good", "note", "bad", "faint"};
  return names.at(static_cast<std::size_t>(tone));
}

void Table::add_row(const std::vector<std::string>& texts) {
  std::vector<Cell>& row = rows.emplace_back();
  for (const std::string& text : texts) row.push_back({text});
}

Table make_table(const std::vector<std::string>& headings, std::string_view alignments) {
  Table table;
  for (const std::string& heading : headings) {
    table.columns.push_back({{heading}, alignments.at(table.columns.size()) == '>'});
  }
  return table;
}

std::string text_table(const Table& table, const TextLayout& layout) {
  const Lines names = text_of(table, {0, 1});
  std::vector<Lines> pages = {names};
  for (const Block& block : blocks_of(table)) {
    const Lines lines = text_of(table, block);
    // The space for a '!' ends both the page so far and the block, and is part of the gap.
    const std::size_t width =
        character_count(pages.back()[0]) + layout.gap + character_count(lines[0]) - 2;
    if (block.first > 1 && layout.indent + width > layout.page_width) pages.push_back(names);
    for (std::size_t i = 0; i < lines.size(); ++i) {
      pages.back()[i] += std::string(layout.gap - 1, ' ') + lines[i];
    }
  }
  const std::size_t first_line = !table.groups.empty() ? 0 : has_headings(table) ? 1 : 2;
  std::string text;
  for (Lines& page : pages) {
    if (!text.empty()) text += layout.page_break;
    for (std::size_t i = first_line; i < page.size(); ++i) {
      if (i >= 2 && layout.highlight) {
        const std::string name = printable(table.rows[i - 2][0].text);
        page[i].replace(page[i].find(name), name.size(), layout.highlight(name));
      }
      page[i].erase(page[i].find_last_not_of(' ') + 1);
      text += std::string(layout.indent, ' ') + page[i] + '\n';
    }
  }
  return text;
}

std::string markdown_table(const Table& table, const MarkdownLayout& layout) {
  Lines lines(table.rows.size() + 1, "|");
  std::string rule = "|";
  for (std::size_t column = 0; column < table.columns.size(); ++column) {
    const bool is_number = table.columns[column].is_number;
    Lines cells = column_of(table, column,
                            [&](auto& cell) { return markdown_of(cell, layout.for_terminal); });
    if (layout.for_terminal) cells = padded(cells, is_number);
    for (std::size_t i = 0; i < cells.size(); ++i) lines[i] += " " + cells[i] + " |";
    rule += std::string(layout.for_terminal ? character_count(cells[0]) + 1 : 2, '-') +
            (is_number ? ":|" : "-|");
  }
  std::string text = lines[0] + '\n' + rule + '\n';
  for (std::size_t i = 1; i < lines.size(); ++i) {
    if (text.size() + lines[i].size() >= layout.max_bytes) {
      return text + fmt::format("\nAnd {} more.\n", lines.size() - i);
    }
    text += lines[i] + '\n';
  }
  return text;
}

std::string html_table(const Table& table, std::string_view table_class, std::size_t max_columns) {
  const std::vector<Block> blocks = blocks_of(table);
  std::span<const Block> rest = blocks;
  std::string html;
  for (std::size_t parts = (table.columns.size() - 1) / (max_columns + 1) + 1; parts > 0; --parts) {
    const std::size_t count = (rest.size() + parts - 1) / parts;
    html += fmt::format("<div class='scroll'><table{}>\n{}</table></div>\n",
                        attribute("class", table_class), html_of(table, rest.first(count)));
    rest = rest.subspan(count);
  }
  return html;
}

}  // namespace lzcheck::inline support
