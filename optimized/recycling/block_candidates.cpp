#include "optimized/recycling/block_candidates.hpp"

namespace lzcheck::optimized::recycling {

BlockCandidates::BlockCandidates(ByteView data) {
  data_.reserve(data.size() + CandidateFinder::padding);
  append(data_, data);
  data_.resize(data.size() + CandidateFinder::padding);
}

void BlockCandidates::find(std::size_t position, std::span<const encoder::PackedToken> tokens) {
  finder_.reset();
  intervals_.clear();
  starts_.resize(1);
  for (const encoder::PackedToken token : tokens) {
    if (!token.is_literal()) {
      const Candidates found = finder_.find(data_.data() + position, position, token.length());
      intervals_.insert(intervals_.end(), found.begin(), found.end());
      starts_.push_back(intervals_.size());
    }
    position += token.length();
  }
}

}  // namespace lzcheck::optimized::recycling
