#include "reference/analysis/greedy_parse.hpp"

#include <algorithm>

namespace lzcheck::reference {

std::uint32_t GreedyRules::reach_of(std::uint32_t length) const {
  return length == matches.min_length ? std::min(shortest_reach, matches.window) : matches.window;
}

void greedy_parse(ByteView data, const GreedyRules& rules, const MatchSearch& search,
                  const TokenVisitor& visit) {
  for (std::size_t position = 0; position < data.size();) {
    const Match match = search(position);
    const bool taken = match.length > 0 && match.distance <= rules.reach_of(match.length);
    const Token token =
        taken ? Token::match(match.length, match.distance) : Token::literal(data[position]);
    visit(position, token);
    position += token.length;
  }
}

}  // namespace lzcheck::reference
