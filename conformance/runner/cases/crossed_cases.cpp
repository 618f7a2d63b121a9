#include "conformance/runner/cases/crossed_cases.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>

#include "conformance/runner/cases/encoder_cases.hpp"
#include "conformance/runner/cases/factors.hpp"
#include "support/text/escape.hpp"
#include "support/text/glob.hpp"
#include "support/text/names.hpp"

namespace lzcheck::conformance {
namespace {

using Rows = std::vector<EncoderRow>;
using Sizes = std::vector<std::size_t>;

struct Family {
  std::string_view name;
  std::string_view twist;
};

constexpr Family crossed_family = {"encode-crossed", "Settings, steps and chunks are crossed"};
constexpr Family steps_family = {"encode-steps", "The encoder is flushed, or changes its level"};
constexpr Family room_family = {"encode-room", "The output fills at each place near an end"};
constexpr Family bound_family = {"encode-bound", "The output has to keep to the library's bound"};

Factors operator+(Factors factors, const Factors& more) {
  factors.insert(factors.end(), more.begin(), more.end());
  return factors;
}

/// All but the data and the dictionary. They go after the factor of the size.
Factors call_factors(const CaseScope& scope) {
  const Capabilities& can = scope.capabilities;
  const Factor steps = step_factor(scope);
  return Factors{level_factor(scope.levels), window_factor(scope), reuse_factor(can),
                 steps.size() > 1 ? place_factor() : Factor(), steps} +
         option_factors(can) + chunk_factors(can);
}

/// The lowest, the fastest that compresses, and the highest.
Factor few_levels(const std::vector<int>& levels) {
  if (levels.size() <= 3) return level_factor(levels);
  return level_factor({levels[0], levels[1], levels.back()});
}

Rows rows_to_sweep(const CaseScope& scope, const EncoderRow& start) {
  const Factors steps = {place_factor(), step_factor(scope, true)};
  if (start.size > 1000) return crossed(Factors{few_levels(scope.levels)} + steps, 1, start);
  return crossed(Factors{level_factor(scope.levels)} + steps, 2, start);
}

void add_calls(const CaseScope& scope, const Rows& rows, Case& test) {
  test.make_calls = [scope, rows](const Vector& vector) {
    std::vector<CallOptions> calls;
    Random random(rows.size() + vector.output.size());
    const Bytes data = vector.output.bytes();
    for (const EncoderRow& row : rows) {
      calls.push_back(fitted(row.call, Task::encode, vector));
      if (row.reuse) calls.back().earlier = earlier_encoding(scope, data, *row.reuse, random);
    }
    return calls;
  };
}

/// Makes the cases. Rows that have the same data and dictionary are the calls of one case.
class CrossedCases {
 public:
  CrossedCases(const CaseScope& scope, const std::vector<std::string>& filters)
      : scope_(scope),
        filters_(filters),
        can_(scope.capabilities),
        traits_(scope.requirements.codec->traits),
        kinds_(input_kinds(*scope.requirements.codec)) {}

  std::vector<Case> make() {
    const auto varies = [](const Factor& factor) { return factor.size() > 1; };
    const Factors calls = call_factors(scope_);
    const bool has_settings =
        can_.dictionary || std::any_of(calls.begin() + 1, calls.end(), varies);
    if (has_settings && may_be_selected(crossed_family)) add_crossed(calls);
    if (varies(step_factor(scope_)) && may_be_selected(steps_family)) add_steps();
    if (can_.output_chunks && may_be_selected(room_family)) add_room();
    if (can_.bound && may_be_selected(bound_family)) add_bound();
    return std::move(cases_);
  }

 private:
  std::string id_of(const Family& family, const std::string& name) const {
    return encoder_case(scope_.requirements, {name, {}, {}}, family.name).vector.id;
  }

  bool may_be_selected(const Family& family) const {
    return filters_.empty() || std::ranges::any_of(filters_, [&](const std::string& glob) {
             return may_match_start(lower_case(glob), id_of(family, ""));
           });
  }

  static Factor sizes(const Sizes& values) { return factor_of(&EncoderRow::size, values); }
  Factor kinds() const { return factor_of(&EncoderRow::kind, kinds_); }

  InputKind kind_named(std::string_view name) const {
    return *std::ranges::find(kinds_, name, &InputKind::name);
  }

  /// Short data is cheap enough for every three values to meet.
  void add_crossed(const Factors& calls) {
    const Factors rest = Factors{kinds(), dictionary_factor(can_)} + calls;
    add(crossed_family, crossed(Factors{sizes({0, 1, 3, 8, 40, 260, 763})} + rest, 3));
    const Sizes large =
        traits_.reference_is_slow ? Sizes{3000, 9000} : Sizes{5000, 40000, 70000, 140000};
    add(crossed_family, crossed(Factors{sizes(large)} + rest, 2));
  }

  /// Each place within the first bytes, which puts the end of a block at each bit, and each place
  /// just before, on and after an edge.
  void add_steps() {
    Factor steps = step_factor(scope_);
    steps.erase(steps.begin());
    const auto at = [](const Sizes& places, std::size_t more) {
      Factor factor;
      for (const std::size_t place : places) {
        factor.emplace_back([=](EncoderRow& row) {
          row.place = place;
          row.size = place + more;
        });
      }
      return factor;
    };
    Sizes first_bytes;
    while (first_bytes.size() < 18) first_bytes.push_back(first_bytes.size());
    add(steps_family,
        crossed({at(first_bytes, 25), kinds(), level_factor(scope_.levels), steps}, 3));
    std::set<std::size_t> edges;
    for (const std::size_t edge : traits_.edges) edges.insert({edge - 1, edge, edge + 1});
    if (edges.empty()) return;
    add(steps_family, crossed(Factors{at({edges.begin(), edges.end()}, 700), kinds(),
                                      level_factor(scope_.levels), window_factor(scope_), steps} +
                                  option_factors(can_),
                              2));
  }

  void add_room() {
    const std::size_t first = cases_.size();
    const std::size_t large = traits_.reference_is_slow ? 3000 : 70000;
    for (const auto& [kind, size] : {std::pair<std::string_view, std::size_t>("noise", 0),
                                     {"noise", 1},
                                     {"noise", 12},
                                     {"text", 60},
                                     {"noise", large},
                                     {"text", large}}) {
      add(room_family, rows_to_sweep(scope_, {kind_named(kind), size}));
    }
    for (std::size_t i = first; i < cases_.size(); ++i) cases_[i].sweeps_room = true;
  }

  /// Data that does not compress. Each level has cases of its own, so that a known failure at one
  /// hides none at another.
  void add_bound() {
    const Factors settings = Factors{window_factor(scope_)} + option_factors(can_);
    std::vector<InputKind> costly;
    for (const InputKind& kind : kinds_) {
      if (kind.name == "noise" || kind.name == "costly-literals") costly.push_back(kind);
    }
    std::vector<std::optional<int>> levels(scope_.levels.begin(), scope_.levels.end());
    if (levels.empty()) levels.emplace_back();
    for (const std::optional<int> level : levels) {
      const std::string prefix = level ? fmt::format("level-{}/", *level) : "";
      for (const std::size_t size : {0U, 1U, 2U, 3U, 5U, 8U, 30U, 500U, 4000U, 17000U, 66000U}) {
        const Factors data = {factor_of(&EncoderRow::kind, costly), reuse_factor(can_)};
        const EncoderRow start = {.size = size, .call = {.level = level}};
        add(bound_family, crossed(data + settings, size <= 500 ? 2 : 1, start), prefix);
        if (!can_.dictionary || size > 500) continue;
        EncoderRow with_dictionary = start;
        with_dictionary.dictionary = DictionaryKind::tiny;
        add(bound_family, crossed(data + settings, 1, with_dictionary), prefix);
      }
    }
  }

  void add(const Family& family, const Rows& rows, const std::string& prefix = "") {
    std::map<std::tuple<std::size_t, std::string_view, DictionaryKind>, Rows> by_input;
    for (const EncoderRow& row : rows)
      by_input[{row.size, row.kind.name, row.dictionary}].push_back(row);
    for (const auto& [key, alike] : by_input) {
      const std::string name = prefix + name_for(alike.front());
      if (!passes_filter(filters_, id_of(family, name))) continue;
      const EncoderInput input = input_of(alike.front(), name);
      cases_.push_back(encoder_case(scope_.requirements, input, family.name, family.twist));
      add_calls(scope_, alike, cases_.back());
    }
  }

  static std::string_view dictionary_of(const EncoderRow& row) {
    return dictionary_kind_names.at(static_cast<std::size_t>(row.dictionary));
  }

  static std::string name_for(const EncoderRow& row) {
    const std::string data = fmt::format("{}/{}", row.kind.name, row.size);
    return row.dictionary == DictionaryKind::none
               ? data
               : fmt::format("{}-{}-dictionary", data, dictionary_of(row));
  }

  EncoderInput input_of(const EncoderRow& row, const std::string& name) {
    Content& data = data_[{row.kind.name, row.size}];
    if (data.empty()) data = row.kind.make(row.size, row.size);
    EncoderInput input = {
        name, fmt::format("{} of the kind `{}`", counted(row.size, "byte"), row.kind.name), data};
    if (row.dictionary == DictionaryKind::none) return input;
    Random random(row.size * 100 + row.kind.name.size());
    input.dictionary = dictionary_for(data.bytes(), row.dictionary, random);
    input.description += fmt::format(", with a dictionary of {} ({})",
                                     counted(input.dictionary.size(), "byte"), dictionary_of(row));
    return input;
  }

  const CaseScope& scope_;
  const std::vector<std::string>& filters_;
  const Capabilities& can_;
  const Traits& traits_;
  std::vector<InputKind> kinds_;
  std::map<std::pair<std::string_view, std::size_t>, Content> data_;
  std::vector<Case> cases_;
};

}  // namespace

std::vector<Case> crossed_cases(const CaseScope& scope, const std::vector<std::string>& filters) {
  return CrossedCases(scope, filters).make();
}

std::vector<Case> crossed_variants(const CaseScope& scope, const EncoderInput& input) {
  const EncoderRow start = {.size = input.data.size()};
  std::vector<Case> cases;
  const auto add = [&](const Family& family, const Rows& rows) {
    cases.push_back(encoder_case(scope.requirements, input, family.name, family.twist));
    cases.back().is_variant = true;
    add_calls(scope, rows, cases.back());
  };
  const Rows rows = crossed(call_factors(scope), start.size <= 256 * kibibyte ? 2 : 1, start);
  if (rows.size() > std::max<std::size_t>(scope.levels.size(), 1)) add(crossed_family, rows);
  if (scope.capabilities.output_chunks && start.size <= 256 * kibibyte) {
    add(room_family, rows_to_sweep(scope, start));
    cases.back().sweeps_room = true;
  }
  return cases;
}

bool is_crossed_case(std::string_view id) {
  const std::string_view family = family_of(id);
  return family == crossed_family.name || family == steps_family.name ||
         family == bound_family.name || family == "encode-options";
}

}  // namespace lzcheck::conformance
