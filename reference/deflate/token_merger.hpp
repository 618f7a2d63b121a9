#pragma once

#include <cstdint>
#include <unordered_map>

#include "reference/deflate/gzip_parse.hpp"

namespace lzcheck::reference {

/// Replaces runs of Deflate's tokens with the longer and farther matches of Deflate64:
/// docs/formats/deflate64.md, "Our encoder". A position counts from the start of the data.
class TokenMerger {
 public:
  /// Takes the blocks of one stream, in order.
  ParsedBlock merge(ParsedBlock block);

 private:
  /// A token that stands for `count` of the block's, and is estimated to save so many bits.
  struct Merger {
    Token token;
    std::size_t count = 1;
    std::int64_t saving = 0;
  };

  Merger try_distance(const std::vector<Token>& tokens, std::size_t first,
                      std::uint32_t distance) const;
  std::uint32_t far_distance();
  std::uint32_t common_length(std::uint32_t distance) const;
  std::uint64_t hash(std::uint64_t position) const;

  std::uint8_t byte_at(std::uint64_t position) const { return kept_.at(position - forgotten_); }
  std::uint64_t block_end() const { return forgotten_ + kept_.size(); }

  Bytes kept_;  ///< The block's data, and what is still needed of the data before it.
  std::uint64_t forgotten_ = 0;
  std::uint64_t position_ = 0;

  /// For each hash, the latest of the positions before `entered_` that has it.
  std::unordered_map<std::uint64_t, std::uint64_t> latest_;
  std::uint64_t entered_ = 0;
};

}  // namespace lzcheck::reference
