#include "reference/channel/groups.hpp"

#include <utility>

#include "reference/recycling/candidates.hpp"

namespace lzcheck::reference::channel {

std::vector<Group> groups_of(ByteView data, std::size_t position,
                             const std::vector<Token>& tokens) {
  std::vector<Group> groups;
  Group open;
  const auto close = [&](std::size_t closing_token) {
    open.closing_token = closing_token;
    groups.push_back(std::exchange(open, {}));
  };
  for (std::size_t i = 0; i < tokens.size(); position += tokens[i++].length) {
    if (tokens[i].is_literal()) continue;
    const std::size_t k = recycling::find_copies(data, position, tokens[i].length).size();
    open.members.push_back({i, position, static_cast<std::uint32_t>(k)});
    open.combinations *= k;
    if (open.combinations >= group_limit) close(i);
  }
  close(tokens.size());
  return groups;
}

void choose(ByteView data, const Group& group, std::uint64_t number, std::vector<Token>& tokens) {
  for (const Group::Member& member : group.members) {
    if (member.copies == 1) continue;
    Token& match = tokens[member.token];
    const std::size_t digit = number % member.copies;
    match.distance = recycling::find_copies(data, member.position, match.length)[digit];
    number /= member.copies;
  }
}

}  // namespace lzcheck::reference::channel
