#pragma once

#include <optional>
#include <string>
#include <vector>

#include "research/analysis/analysis.hpp"
#include "support/report/table.hpp"

// An analysis as named figures. The text, the JSON and the page are all made of these, so each has
// every figure. A `key` is a JSON key, and so never changes.
namespace lzcheck::research {

/// Missing where it has no meaning, such as an average of nothing.
using Figure = std::optional<double>;

struct FigureKind {
  std::string key = {};
  std::string label = {};
  int decimals = 0;
};

/// One set of figures, such as those of one formula or one codec.
struct FigureSet {
  std::string key = {};  ///< Empty where a section has only one set.
  std::string label = {};
  std::vector<Figure> figures = {};  ///< One for each kind of the section.
};

struct Bin {
  std::size_t first = 0;
  std::size_t last = 0;
  Figure value = {};
};

struct Distribution {
  FigureKind kind = {};  ///< Of the values.
  std::vector<Bin> bins = {};
};

struct Section {
  std::string key = {};
  std::string title = {};
  std::string note = {};
  std::vector<FigureKind> kinds = {};
  std::vector<FigureSet> sets = {};
  bool sets_are_rows = false;  ///< For a section with many sets of few figures.
  std::vector<Distribution> distributions = {};
};

std::vector<Section> sections_of(const Analysis& analysis);

/// A row for each file: its two limits, and the bits per byte of its best codec.
Section summary_of(const std::vector<Analysis>& analyses);

Table table_for(const Section& section);

/// "1,234.50", or "-" for a missing figure.
std::string text_of(const Figure& figure, int decimals);

/// "7", or "8-15".
std::string range_of(const Bin& bin);

}  // namespace lzcheck::research
