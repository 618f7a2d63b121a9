// Drives a tokenizer and cuts its output into blocks. gzip checks after every token whether to
// refill the window or end the block. Here the tokenizer is told in advance at which position and
// token count either can next happen, so its inner loop tests only those two bounds.
#include "optimized/deflate/encoder/gzip_parse.hpp"

#include "optimized/assert.hpp"

namespace lzcheck::optimized::encoder {

Parser::Parser(const ParseRules& rules)
    : rules_(rules), tokens_(std::make_unique_for_overwrite<PackedToken[]>(max_block_tokens + 1)) {
  check_rules(rules);
  tokenizer_ = rules.lazy ? lazy_tokenizer(window_, rules) : greedy_tokenizer(window_, rules);
}

void Parser::run(Source& input, ByteView dictionary, const TakeBlock& take) {
  window_.open(input, dictionary);
  tokenizer_->restart();
  cursor_ = {.position = window_.start(), .out = tokens_.get()};
  block_start_ = window_.start();
  start_block();
  for (refill(); cursor_.position < window_.end(); refill()) {
    const std::size_t check = std::min(checked_ + min_block_tokens, max_block_tokens);
    tokenizer_->run(cursor_, window_.stop(), tokens_.get() + check);
    LZCHECK_ASSERT(count() <= check && cursor_.position <= window_.end(),
                   "the tokenizer stops within the token buffer and the input");
    if (count() < check) continue;
    if (check == max_block_tokens || (rules_.early_block_end && compresses_well())) {
      end_block(take, false);
    } else {
      checked_ = check;
    }
  }
  if (cursor_.waiting.length > 0) {
    *cursor_.out++ = PackedToken::literal(window_.bytes()[cursor_.position - 1]);
    cursor_.waiting = {};
  }
  end_block(take, true);
}

std::size_t Parser::block_size() const {
  return static_cast<std::size_t>(cursor_.position - block_start_) -
         (cursor_.waiting.length > 0 ? 1 : 0);
}

void Parser::refill() {
  if (!window_.refill(cursor_.position)) return;
  cursor_.position -= Window::half;
  block_start_ -= Window::half;
  tokenizer_->slide();
}

/// GNU gzip's test for ending a block early. The sums are kept between checks, so each token is
/// visited once.
bool Parser::compresses_well() {
  std::uint32_t matches = 0;
  std::uint32_t bits = 0;
  // The fixed count lets the compiler vectorize.
  for (std::size_t i = 0; i < min_block_tokens; ++i) {
    const PackedToken token = tokens_[checked_ + i];
    const std::uint32_t is_match = token.is_literal() ? 0 : 1;
    matches += is_match;
    bits += 8 + ((5 + distance_extra_bits(token.tail())) & (0U - is_match));
  }
  matches_ += matches;
  estimated_bits_ += bits;
  const std::size_t passed = block_size() - cursor_.out[-1].length() + (rules_.lazy ? 1 : 0);
  return matches_ < count() / 2 && estimated_bits_ / 8 < passed / 2;
}

void Parser::end_block(const TakeBlock& take, bool last) {
  ParsedBlock block = {{tokens_.get(), cursor_.out}, block_size(), std::nullopt, last};
  if (block_start_ >= 0) block.storable = ByteView(window_.bytes() + block_start_, block.size);
  take(block);
  block_start_ += static_cast<std::int64_t>(block.size);
  start_block();
}

void Parser::start_block() {
  cursor_.out = tokens_.get();
  checked_ = matches_ = estimated_bits_ = 0;
}

void gzip_parse(ByteView data, const ParseRules& rules, const TakeBlock& take) {
  MemorySource input(data);
  Parser(rules).run(input, {}, take);
}

std::vector<Token> gzip_tokens(ByteView data, const ParseRules& rules) {
  std::vector<Token> tokens;
  gzip_parse(data, rules, [&](const ParsedBlock& block) {
    for (const PackedToken token : block.tokens) tokens.push_back(token.unpacked());
  });
  return tokens;
}

}  // namespace lzcheck::optimized::encoder
