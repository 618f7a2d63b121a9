#include "optimized/channel/chooser.hpp"

#include "optimized/assert.hpp"

namespace lzcheck::optimized::channel {
namespace {

using recycling::Interval;

/// A batch ends with the group that brings it to this many intervals, which take 4 MiB.
constexpr std::size_t batch_intervals = std::size_t{1} << 19;

}  // namespace

Chooser::Chooser(ByteView data) {
  data_.reserve(data.size() + recycling::CandidateFinder::padding);
  append(data_, data);
  data_.resize(data.size() + recycling::CandidateFinder::padding);
}

recycling::Candidates Chooser::find(std::size_t position, unsigned length) {
  if (position < reached_) finder_.reset();
  reached_ = position;
  return finder_.find(data_.data() + position, position, length);
}

void Chooser::load(std::size_t position, std::span<PackedToken> tokens) {
  tokens_ = tokens;
  members_.clear();
  groups_.clear();
  intervals_.clear();
  batch_starts_ = {0};
  std::uint64_t combinations = 1;
  for (std::size_t i = 0; i < tokens.size(); position += tokens[i++].length()) {
    if (tokens[i].is_literal()) continue;
    const recycling::Candidates found = find(position, tokens[i].length());
    if (recycling::is_single(found)) continue;
    if (combinations == 1 && intervals_.size() >= batch_intervals) {
      batch_starts_.push_back(members_.size());
      intervals_.clear();
    }
    std::uint32_t copies = 0;
    for (const Interval& interval : found) copies += interval.count;
    members_.push_back({position, static_cast<std::uint32_t>(i), copies, intervals_.size()});
    intervals_.insert(intervals_.end(), found.begin(), found.end());
    tokens[i] = PackedToken::match(tokens[i].length(), found.front().first);
    LZCHECK_ASSERT(copies <= recycling::window, "the product cannot overflow");
    combinations *= copies;
    if (!is_full(combinations)) continue;
    groups_.push_back({i, bits_carried(combinations), members_.size(), batch_starts_.size() - 1});
    combinations = 1;
  }
  cached_batch_ = batch_starts_.size() - 1;
  groups_.push_back({tokens.size(), bits_carried(combinations), members_.size(), cached_batch_});
  batch_starts_.push_back(members_.size());
}

void Chooser::cache_batch(std::size_t batch) {
  if (batch == cached_batch_) return;
  cached_batch_ = batch;
  intervals_.clear();
  for (std::size_t i = batch_starts_[batch]; i < batch_starts_[batch + 1]; ++i) {
    Member& member = members_[i];
    const recycling::Candidates found = find(member.position, tokens_[member.token].length());
    member.first_interval = intervals_.size();
    intervals_.insert(intervals_.end(), found.begin(), found.end());
  }
}

void Chooser::choose(std::size_t group, std::uint64_t number) {
  // Splits `number` into mixed-radix digits, one a match. Matches after the last non-zero digit
  // keep the closest copy, which load() gave them.
  for (std::size_t i = group == 0 ? 0 : groups_[group - 1].end; number > 0; ++i) {
    LZCHECK_ASSERT(i < groups_[group].end, "the number is less than the group's combinations");
    cache_batch(groups_[group].batch);
    const Member& member = members_[i];
    auto rank = static_cast<std::uint32_t>(number % member.copies);
    number /= member.copies;
    const Interval* interval = &intervals_[member.first_interval];
    for (; rank >= interval->count; ++interval) rank -= interval->count;
    PackedToken& token = tokens_[member.token];
    token = PackedToken::match(token.length(), interval->first + rank * interval->step);
  }
}

}  // namespace lzcheck::optimized::channel
