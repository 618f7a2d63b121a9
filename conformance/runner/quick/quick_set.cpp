#include "conformance/runner/quick/quick_set.hpp"

#include <algorithm>
#include <map>
#include <numeric>
#include <set>

#include "conformance/runner/cases/crossed_cases.hpp"
#include "conformance/runner/extra_files.hpp"
#include "conformance/vectors/catalog.hpp"

namespace lzcheck::conformance {
namespace {

constexpr char pinned_ids[] =
#include "generated/quick.txt.inc"
    ;

std::string_view without_codec(std::string_view id) {
  id.remove_prefix(codec_of(id).size() + 1);
  return id.starts_with("raw/") ? id.substr(4) : id;
}

std::uint64_t size_of(const Case& test) {
  return std::max(test.vector.stream.size(), test.vector.output.size());
}

}  // namespace

QuickSet::QuickSet(const Codec& codec) {
  const std::string_view text(pinned_ids, sizeof pinned_ids - 1);
  const std::string start = '\n' + codec.name + '/';
  for (std::size_t at = text.find(start); at != text.npos && text.substr(at).starts_with(start);) {
    const std::size_t first = at + start.size();
    at = text.find('\n', first);
    ranks_.emplace(pinned_.emplace_back(text.substr(first, at - first)), ranks_.size());
  }
}

std::optional<std::size_t> QuickSet::rank_of(std::string_view id) const {
  const auto found = ranks_.find(without_codec(id));
  return found == ranks_.end() ? std::nullopt : std::optional(found->second);
}

Wanted QuickSet::wanted(Task task) const {
  std::set<std::string_view> names;
  for (const std::string_view id : pinned_) {
    if (id.starts_with("encode") == (task == Task::encode)) names.insert(name_in(id));
  }
  return Wanted([names = std::move(names)](std::string_view start) {
    const auto next = names.lower_bound(start);
    return next != names.end() && next->starts_with(start);
  });
}

std::unordered_set<std::string> QuickSet::among(const std::vector<CaseGroup>& suite) const {
  constexpr std::uint64_t longest_stand_in = 80000;
  std::unordered_set<std::string> ids;
  std::map<std::string_view, std::size_t> lacking;
  std::map<std::string_view, std::vector<const Case*>> stand_ins;
  for (const std::string_view id : pinned_) ++lacking[id.substr(0, id.find('/'))];
  for (const CaseGroup& group : suite) {
    for (const Case& test : group) {
      const std::string& id = test.vector.id;
      if (rank_of(id)) {
        ids.insert(id);
        --lacking[family_of(id)];
      } else if (!test.is_variant && is_crossed_case(id) && size_of(test) <= longest_stand_in) {
        stand_ins[family_of(id)].push_back(&test);
      }
    }
  }
  for (const auto& [family, others] : stand_ins) {
    const std::size_t count = std::min(lacking[family], others.size());
    for (std::size_t i = 0; i < count; ++i)
      ids.insert(others[(2 * i + 1) * others.size() / (2 * count)]->vector.id);
  }
  return ids;
}

std::vector<Vector> quick_vectors(const Codec& codec, bool raw) {
  const QuickSet quick(codec);
  std::vector<Vector> vectors =
      vectors_of(codec, {.raw = raw, .wanted = quick.wanted(Task::decode)});
  std::erase_if(vectors, [&](const Vector& vector) { return !quick.rank_of(vector.id); });
  return vectors;
}

std::vector<std::size_t> likeliest_first(const Codec& codec, const std::vector<CaseGroup>& groups) {
  enum class Stage { own_file, quick, short_case, long_case };
  const QuickSet quick(codec);
  std::vector<std::pair<Stage, std::size_t>> places;
  std::map<std::string_view, std::size_t> turns;
  for (const CaseGroup& group : groups) {
    const Case& first = group.front();
    const std::string_view name = name_in(first.vector.id);
    const std::optional<std::size_t> rank = quick.rank_of(first.vector.id);
    if (is_extra_case(first.vector.id)) {
      places.emplace_back(Stage::own_file, 0);
    } else if (rank) {
      places.emplace_back(Stage::quick, *rank);
    } else {
      places.emplace_back(size_of(first) < 256 * kibibyte ? Stage::short_case : Stage::long_case,
                          turns[name.substr(0, name.find('/'))]++);
    }
  }
  std::vector<std::size_t> order(groups.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, {}, [&](std::size_t group) { return places[group]; });
  return order;
}

}  // namespace lzcheck::conformance
