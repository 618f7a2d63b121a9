#pragma once

#include <functional>
#include <optional>
#include <span>
#include <vector>

#include "lzcheck/stream.hpp"
#include "optimized/deflate/encoder/parse_rules.hpp"
#include "optimized/deflate/encoder/symbols.hpp"
#include "optimized/deflate/encoder/tokenizer.hpp"

namespace lzcheck::optimized::encoder {

/// The tokens of any block but the last. A block can end early at each multiple of the least.
inline constexpr std::size_t min_block_tokens = 4096;
inline constexpr std::size_t max_block_tokens = 32767;

/// One Deflate block, valid while the parser's callback runs. Only the last block can be empty.
struct ParsedBlock {
  std::span<const PackedToken> tokens;
  std::size_t size;                  ///< The bytes that the tokens stand for.
  std::optional<ByteView> storable;  ///< Those bytes, if the first is still in the buffer.
  bool last;
};

using TakeBlock = std::function<void(const ParsedBlock&)>;

/// Cuts one input after another into tokens and blocks as GNU gzip does. Only the constructor
/// allocates.
class Parser {
 public:
  /// Throws UsageError for rules that `check_rules` refuses.
  explicit Parser(const ParseRules& rules);
  Parser(const Parser&) = delete;
  Parser& operator=(const Parser&) = delete;

  void run(Source& input, ByteView dictionary, const TakeBlock& take);

 private:
  std::size_t count() const { return static_cast<std::size_t>(cursor_.out - tokens_.get()); }
  std::size_t block_size() const;
  void start_block();
  void refill();
  bool compresses_well();
  void end_block(const TakeBlock& take, bool last);

  Window window_;
  ParseRules rules_;
  std::unique_ptr<Tokenizer> tokenizer_;
  std::unique_ptr<PackedToken[]> tokens_;
  Cursor cursor_ = {};
  std::int64_t block_start_ = 0;  ///< Negative once it has slid out of the window.
  std::size_t checked_ = 0;
  std::size_t matches_ = 0;
  std::size_t estimated_bits_ = 0;
};

void gzip_parse(ByteView data, const ParseRules& rules, const TakeBlock& take);

/// The tokens of all the blocks of `data`.
std::vector<Token> gzip_tokens(ByteView data, const ParseRules& rules);

}  // namespace lzcheck::optimized::encoder
