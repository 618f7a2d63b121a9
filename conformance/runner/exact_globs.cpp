#include "conformance/runner/exact_globs.hpp"

#include <algorithm>
#include <map>
#include <tuple>
#include <vector>

#include "conformance/vectors/vector.hpp"

namespace lzcheck::conformance {
namespace {

/// A glob for fewer cases is harder to read than their ids, unless it stands for the whole cause.
constexpr std::size_t least_cases_for_a_glob = 3;

/// PREFIX*SUFFIX.
using Affixes = std::pair<std::string_view, std::string_view>;

/// Each cuts the id between words, and after its family.
std::vector<Affixes> affixes_of(std::string_view id) {
  const std::string_view family = family_of(id);
  const auto start = static_cast<std::size_t>(family.data() - id.data()) + family.size();
  std::vector<Affixes> found;
  for (std::size_t cut = start; cut < id.size(); cut = id.find_first_of("/-", cut + 1)) {
    for (std::size_t end = cut; end < id.size();) {
      end = std::min(id.find_first_of("/-", end + 1), id.size());
      found.emplace_back(id.substr(0, cut + 1), id.substr(end));
    }
  }
  return found;
}

bool matches_any(const Affixes& glob, const std::set<std::string>& ids) {
  for (auto id = ids.lower_bound(std::string(glob.first));
       id != ids.end() && id->starts_with(glob.first); ++id) {
    if (id->size() >= glob.first.size() + glob.second.size() && id->ends_with(glob.second))
      return true;
  }
  return false;
}

}  // namespace

std::set<std::string> exact_entries(const std::set<std::string>& wanted,
                                    const std::set<std::string>& others) {
  std::map<Affixes, std::vector<std::string_view>> matched;
  for (const std::string& id : wanted) {
    for (const Affixes& glob : affixes_of(id)) matched[glob].push_back(id);
  }
  // The widest first; of those that match the same, the one with the longest prefix and no suffix.
  std::vector<std::pair<Affixes, std::vector<std::string_view>>> globs(matched.begin(),
                                                                       matched.end());
  std::ranges::stable_sort(globs, {}, [](const auto& glob) {
    return std::tuple(-std::ssize(glob.second), glob.first.second.size(),
                      -std::ssize(glob.first.first));
  });
  const std::size_t least = std::clamp<std::size_t>(wanted.size(), 2, least_cases_for_a_glob);
  std::set<std::string_view> left(wanted.begin(), wanted.end());
  std::set<std::string> entries;
  for (const auto& [glob, ids] : globs) {
    const auto gain =
        std::ranges::count_if(ids, [&left](std::string_view id) { return left.contains(id); });
    if (static_cast<std::size_t>(gain) < least || matches_any(glob, others)) continue;
    entries.insert(std::string(glob.first) + "*" + std::string(glob.second));
    for (const std::string_view id : ids) left.erase(id);
  }
  for (const std::string_view id : left) entries.emplace(id);
  return entries;
}

}  // namespace lzcheck::conformance
