#include "reference/deflate/search_buffer.hpp"

#include <algorithm>

namespace lzcheck::reference {
namespace {

constexpr std::uint32_t buffer_size = 65536;
constexpr std::uint32_t half = buffer_size / 2;
constexpr std::uint32_t hash_count = 32768;
constexpr std::uint32_t min_lookahead = 262;
constexpr std::uint32_t last_searched = buffer_size - min_lookahead;

}  // namespace

SearchBuffer::SearchBuffer(Source& input, ByteView dictionary)
    : input_(input), bytes_(buffer_size + 2), head_(hash_count), previous_(buffer_size) {
  if (!dictionary.empty()) {
    // Position 0 never matches, so the usable part of the dictionary is placed at 1.
    dictionary = dictionary.last(std::min<std::size_t>(dictionary.size(), max_gzip_distance));
    std::ranges::copy(dictionary, bytes_.begin() + 1);
    end_ = 1 + static_cast<std::uint32_t>(dictionary.size());
  }
  const std::uint32_t start = end_;
  read();
  insert(start);
  refill();
}

void SearchBuffer::insert(std::uint32_t count) {
  for (; count > 0; --count, ++position_) {
    std::uint16_t& head = head_[hash()];
    previous_[position_] = head;
    head = static_cast<std::uint16_t>(position_);
  }
}

void SearchBuffer::refill() {
  while (ahead() < min_lookahead && !read_nothing_) {
    if (position_ >= last_searched) slide();
    read();
  }
}

Match SearchBuffer::search(std::uint32_t to_beat, std::uint32_t max_candidates,
                           std::uint32_t nice_length, std::uint32_t window) const {
  if (position_ > last_searched) return {};
  Match best = {to_beat, 0};
  std::uint32_t reach = max_gzip_distance;
  for (std::uint32_t candidate = head_[hash()];
       candidate != 0 && position_ - candidate <= std::min(reach, window) && max_candidates > 0;
       candidate = previous_[candidate], --max_candidates) {
    reach = max_gzip_distance - 1;  // Only the first candidate may be at the greatest distance.
    // To be longer than the best match, a candidate must agree at the byte just past its end.
    if (bytes_[candidate + best.length] != bytes_[position_ + best.length]) continue;
    const std::uint32_t length = common_length(candidate);
    if (length <= best.length) continue;
    best = {length, position_ - candidate};
    if (length >= nice_length) break;
  }
  // Comparisons run past the end of the input; the length is clamped only now.
  best.length = std::min(best.length, ahead());
  return best.length > to_beat ? best : Match{};
}

std::uint32_t SearchBuffer::hash() const {
  const ByteView next = bytes(position_, 3);
  return (next[0] * 1024U ^ next[1] * 32U ^ next[2]) % hash_count;
}

std::uint32_t SearchBuffer::common_length(std::uint32_t candidate) const {
  std::uint32_t length = 0;
  while (length < max_deflate_length && bytes_[candidate + length] == bytes_[position_ + length]) {
    ++length;
  }
  return length;
}

/// The upper half is copied over the lower, and keeps its bytes until a read replaces them.
void SearchBuffer::slide() {
  std::copy_n(bytes_.begin() + half, half, bytes_.begin());
  std::copy_n(previous_.begin() + half, half, previous_.begin());
  position_ -= half;
  end_ -= half;
  for (std::vector<std::uint16_t>* links : {&head_, &previous_}) {
    for (std::uint16_t& link : *links) {
      link = static_cast<std::uint16_t>(link >= half ? link - half : 0);
    }
  }
}

/// Reads as from a regular file: all that fits, unless the input ends first.
void SearchBuffer::read() {
  const std::uint32_t start = end_;
  while (end_ < buffer_size && !source_ended_) {
    if (chunk_.empty()) {
      chunk_ = input_.next();
      source_ended_ = chunk_.empty();
    } else {
      bytes_[end_++] = chunk_.front();
      chunk_ = chunk_.subspan(1);
    }
  }
  if (end_ == start) {
    read_nothing_ = true;
    bytes_[end_] = bytes_[end_ + 1] = 0;
  }
}

}  // namespace lzcheck::reference
