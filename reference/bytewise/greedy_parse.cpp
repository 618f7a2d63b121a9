#include "reference/bytewise/greedy_parse.hpp"

#include <algorithm>

#include "reference/bytewise/byte_input.hpp"

namespace lzcheck::reference {
namespace {

constexpr std::size_t max_offset = 65535;

unsigned hash_bits(std::size_t window_size, const GreedyRules& rules) {
  if (window_size > max_offset + 1) return rules.long_bits;
  unsigned position_bits = 0;
  while (std::size_t{1} << position_bits < window_size) ++position_bits;
  return std::clamp(position_bits + rules.spare_bits, 8U, rules.short_bits);
}

/// For each hash, the latest position that was entered with it, or else 0.
class PositionTable {
 public:
  PositionTable(ByteView window, const GreedyRules& rules)
      : window_(window),
        hashed_bytes_(window.size() > max_offset + 1 ? 5 : 4),
        bits_(hash_bits(window.size(), rules)),
        entries_(std::size_t{1} << bits_, 0) {}

  void enter(std::size_t position) { entries_[hash(position)] = position; }

  /// In place of an entry that is out of reach stands the farthest position that is not.
  std::size_t offset_of_candidate(std::size_t position) const {
    return std::min(position - entries_[hash(position)], max_offset);
  }

 private:
  /// The top bits of a product that is as wide as the hashed bytes.
  std::size_t hash(std::size_t position) const {
    const std::size_t width = 8 * hashed_bytes_;
    const std::uint64_t factor = hashed_bytes_ == 4 ? 0x9E3779B1 : 0x9E3779B97F;
    const std::uint64_t value = little_endian_value(window_.subspan(position, hashed_bytes_));
    return value * factor % (std::uint64_t{1} << width) >> (width - bits_);
  }

  ByteView window_;
  std::size_t hashed_bytes_;
  unsigned bits_;
  std::vector<std::size_t> entries_;
};

}  // namespace

std::vector<Phrase> greedy_parse(ByteView window, std::size_t start, const GreedyRules& rules) {
  std::vector<Phrase> phrases;
  PositionTable table(window, rules);
  const auto may_search = [&](std::size_t position, std::size_t step) {
    return position + step + 11 <= window.size();
  };
  for (std::size_t position = 0; position < start && may_search(position, 1); ++position)
    table.enter(position);

  std::size_t unwritten = start;
  std::size_t position = std::max<std::size_t>(start, 1);
  for (std::size_t misses = 0;;) {
    const std::size_t step = 1 + misses / rules.misses_per_step;
    if (!may_search(position, step)) break;
    const std::size_t offset = table.offset_of_candidate(position);
    table.enter(position);
    const auto repeats = [&](std::size_t at) { return window[at] == window[at - offset]; };
    std::size_t end = position;
    while (end < window.size() - rules.last_literals && repeats(end)) ++end;
    if (end - position < 4) {
      position += step;
      ++misses;
      continue;
    }
    std::size_t begin = position;
    if (position - offset >= 8) {
      while (begin > unwritten && position - begin < 7 && repeats(begin - 1)) --begin;
    }
    phrases.push_back(
        {window.subspan(unwritten, begin - unwritten),
         {static_cast<std::uint32_t>(end - begin), static_cast<std::uint32_t>(offset)}});
    unwritten = position = end;
    misses = 0;
    if (may_search(position, 1)) table.enter(position - 2);
  }
  phrases.push_back({window.subspan(unwritten), {}});
  return phrases;
}

}  // namespace lzcheck::reference
