#include "conformance/vectors/wanted.hpp"

#include <algorithm>
#include <stdexcept>

#include "support/text/glob.hpp"
#include "support/text/names.hpp"

namespace lzcheck::conformance {
namespace {

template <class Predicate>
bool any_word_of(std::string_view words, const Predicate& holds) {
  for (std::size_t at = 0; at < words.size();) {
    const std::size_t end = std::min(words.find(' ', at), words.size());
    if (holds(words.substr(at, end - at))) return true;
    at = end + 1;
  }
  return false;
}

/// The same as may_match_start(), for ids that have no further slash. Each slash of the glob then
/// has to lie within `start`, which rules out most families even for a glob that starts with `*`.
bool may_match_last_part(const std::string& glob, const std::string& start) {
  constexpr std::size_t longest_to_examine = 200;
  if (!may_match_start(glob, start)) return false;
  if (glob.size() > longest_to_examine || glob.find_first_of("[\\") != std::string::npos)
    return true;
  for (std::size_t size = glob.rfind('/') + 1; size <= glob.size(); ++size) {
    if (glob_matches(glob.substr(0, size), start)) return true;
  }
  return false;
}

}  // namespace

Wanted Wanted::by_globs(std::vector<std::string> globs, std::vector<std::string> prefixes) {
  if (globs.empty()) return {};
  for (std::string& glob : globs) glob = lower_case(glob);
  return Wanted([globs = std::move(globs), prefixes = std::move(prefixes)](std::string_view start) {
    return std::ranges::any_of(prefixes, [&](const std::string& prefix) {
      const std::string id_start = prefix + std::string(start);
      return std::ranges::any_of(
          globs, [&](const std::string& glob) { return may_match_last_part(glob, id_start); });
    });
  });
}

bool Wanted::any_of(std::string_view starts) const { return !test_ || any_word_of(starts, test_); }

void Wanted::require_start(std::string_view starts, std::string_view id) {
  const std::string_view name = name_in(id);
  if (any_word_of(starts, [name](std::string_view start) { return name.starts_with(start); }))
    return;
  throw std::logic_error(std::string(id) + " is built in the part '" + std::string(starts) + "'");
}

bool may_match_start(std::string_view glob, std::string_view start) {
  const std::string_view literal = glob.substr(0, glob.find_first_of("*?[\\"));
  return literal.starts_with(start) || (literal.size() < glob.size() && start.starts_with(literal));
}

std::string_view name_in(std::string_view id) {
  return id.substr(id.substr(0, id.rfind('/')).rfind('/') + 1);
}

}  // namespace lzcheck::conformance
