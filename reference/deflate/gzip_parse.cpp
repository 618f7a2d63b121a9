#include "reference/deflate/gzip_parse.hpp"

#include <algorithm>
#include <optional>

#include "reference/deflate/alphabets.hpp"
#include "reference/deflate/search_buffer.hpp"

// docs/formats/deflate.md, "The parse" and "Blocks".
namespace lzcheck::reference {
namespace {

constexpr std::size_t max_block_tokens = 32767;
constexpr std::size_t tokens_between_checks = 4096;

/// GNU gzip's test for ending a block early: fewer than half the tokens are matches, yet a rough
/// estimate of the compressed size is less than half of `bytes`.
bool compresses_well(const std::vector<Token>& tokens, std::size_t bytes) {
  std::size_t matches = 0;
  std::size_t bits = 8 * tokens.size();
  for (const Token& token : tokens) {
    if (token.is_literal()) continue;
    ++matches;
    bits += 5 + distance_ranges[range_of(token.distance, distance_ranges)].extra_bits;
  }
  return matches < tokens.size() / 2 && bits / 8 < bytes / 2;
}

class Parser {
 public:
  Parser(Source& input, const ParseRules& rules, ByteView dictionary,
         const std::function<void(const ParsedBlock&)>& take_block)
      : buffer_(input, dictionary), rules_(rules), take_block_(take_block) {}

  /// Takes each match as it is found.
  void parse_greedily() {
    while (buffer_.ahead() > 0) {
      const Match match = search(0);
      add(match, buffer_.position());
      const std::uint32_t length = block_.tokens.back().length;
      const std::uint32_t inserted = length <= rules_.lazy_length ? length : 1;
      buffer_.insert(inserted);
      buffer_.skip(length - inserted);
      if (block_is_full(0)) end_block(buffer_.position());
      buffer_.refill();
    }
    end_last_block();
  }

  /// Decides on each position only after the search at the next one.
  void parse_lazily() {
    // The search result at the previous position, if no token has been emitted for it yet.
    std::optional<Match> deferred;
    while (buffer_.ahead() > 0) {
      const std::uint32_t previous = deferred ? deferred->length : 0;
      const Match longer = previous < rules_.lazy_length ? search(previous) : Match{};
      if (previous > 0 && longer.length == 0) {
        add(*deferred, buffer_.position() - 1);
        buffer_.insert(previous - 1);
        if (block_is_full(1)) end_block(buffer_.position());
        deferred.reset();
      } else {
        if (deferred) {
          add(Match{}, buffer_.position() - 1);
          if (block_is_full(1)) end_block(buffer_.position());
        }
        buffer_.insert(1);
        deferred = longer;
      }
      buffer_.refill();
    }
    if (deferred) add(Match{}, buffer_.position() - 1);
    end_last_block();
  }

 private:
  /// A match at the position that is longer than the `previous` one, if the rules find any.
  Match search(std::uint32_t previous) const {
    const std::uint32_t tries = rules_.chain_limit / (previous >= rules_.good_length ? 4 : 1);
    const Match match = buffer_.search(std::max(previous, min_deflate_length - 1), tries,
                                       rules_.nice_length, rules_.window);
    const bool too_far =
        match.length == min_deflate_length && match.distance > rules_.short_distance;
    return too_far ? Match{} : match;
  }

  /// Adds the match that starts at `start`, or the literal there if it is no match.
  void add(Match match, std::uint32_t start) {
    const Token token = match.length > 0 ? Token::match(match.length, match.distance)
                                         : Token::literal(buffer_.bytes(start, 1).front());
    block_.tokens.push_back(token);
    append(block_.data, buffer_.bytes(start, token.length));
  }

  /// Whether the block ends here. As in GNU gzip, the size of its data includes only `counted`
  /// bytes of the last token: those that the parse had advanced over when it chose that token.
  bool block_is_full(std::size_t counted) const {
    const std::vector<Token>& tokens = block_.tokens;
    if (tokens.size() == max_block_tokens) return true;
    return rules_.early_block_end && tokens.size() % tokens_between_checks == 0 &&
           compresses_well(tokens, block_.data.size() - tokens.back().length + counted);
  }

  void end_block(std::uint32_t end) {
    block_.may_store = block_.data.size() <= end;
    take_block_(block_);
    block_ = {};
  }

  void end_last_block() {
    block_.last = true;
    end_block(buffer_.position());
  }

  SearchBuffer buffer_;
  ParseRules rules_;
  const std::function<void(const ParsedBlock&)>& take_block_;
  ParsedBlock block_;
};

}  // namespace

void gzip_parse(Source& input, const ParseRules& rules, ByteView dictionary,
                const std::function<void(const ParsedBlock&)>& take_block) {
  Parser parser(input, rules, dictionary, take_block);
  if (rules.lazy) {
    parser.parse_lazily();
  } else {
    parser.parse_greedily();
  }
}

std::vector<ParsedBlock> gzip_parse(ByteView data, const ParseRules& rules) {
  std::vector<ParsedBlock> blocks;
  MemorySource input(data);
  gzip_parse(input, rules, {}, [&](const ParsedBlock& block) { blocks.push_back(block); });
  return blocks;
}

}  // namespace lzcheck::reference
