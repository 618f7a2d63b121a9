#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

namespace lzcheck::conformance {

/// Which vectors or encoder inputs a run needs, by their names "FAMILY/CASE". A builder leaves out
/// each part that has none of them, and may well build more than is wanted.
class Wanted {
 public:
  /// Says whether some wanted name starts so. `start` has the family and its slash at least.
  using Test = std::function<bool(std::string_view start)>;

  /// Everything.
  Wanted() = default;
  explicit Wanted(Test test) : test_(std::move(test)) {}

  /// The names for which an id, made of any of `prefixes` and the name, may match any of `globs`.
  static Wanted by_globs(std::vector<std::string> globs, std::vector<std::string> prefixes);

  /// `starts` are separated by spaces: "too-far/ cut/long-".
  bool any_of(std::string_view starts) const;

  /// Calls `add` if any of `starts` is wanted. Throws std::logic_error if that adds an item to
  /// `built` whose name starts otherwise, since a run that asks for the item would not get it.
  template <class Item, class Add>
  void part(std::string_view starts, const std::vector<Item>& built, std::string Item::*id,
            const Add& add) const {
    if (!any_of(starts)) return;
    std::size_t index = built.size();
    for (add(); index < built.size(); ++index) require_start(starts, built[index].*id);
  }

 private:
  static void require_start(std::string_view starts, std::string_view id);

  Test test_;
};

/// False only if `glob`, which is in lower case, matches no id that starts so.
bool may_match_start(std::string_view glob, std::string_view start);

/// The last two parts of an id: "FAMILY/CASE" of the vector or the input that a case is made from.
std::string_view name_in(std::string_view id);

}  // namespace lzcheck::conformance
