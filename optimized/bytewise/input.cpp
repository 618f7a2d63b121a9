#include "optimized/bytewise/input.hpp"

namespace lzcheck::optimized::bytewise {

void refuse(ErrorKind kind, std::uint64_t offset, const std::string& cause) {
  throw DataError(kind, 8 * offset, cause);
}

void refuse_cut(std::uint64_t end, bool is_inside) {
  if (!is_inside) refuse(ErrorKind::truncated, end, "the input ends before the stream does");
  refuse(ErrorKind::invalid_length, end, "the compressed data goes on past its declared size");
}

void refuse_offset(std::uint64_t match_offset, std::uint64_t reach, std::uint64_t offset) {
  if (match_offset == 0) refuse(ErrorKind::zero_distance, offset, "a match has offset 0");
  refuse(ErrorKind::distance_too_far, offset,
         "a match has offset " + std::to_string(match_offset) + ", but can reach back only " +
             std::to_string(reach));
}

void refuse_limit(std::uint64_t offset) {
  refuse(ErrorKind::output_limit, offset, "the output exceeds its limit");
}

ByteView Input::gather(std::size_t count) {
  const auto has_chunk = [this] {
    if (chunk_.empty() && source_ != nullptr) chunk_ = source_->next();
    if (chunk_.empty()) source_ = nullptr;
    return !chunk_.empty();
  };
  if (held_.empty() && (!has_chunk() || chunk_.size() >= count || source_ == nullptr))
    return chunk_.first(std::min(count, chunk_.size()));
  gathered_.erase(gathered_.begin(), gathered_.end() - std::ssize(held_));
  while (gathered_.size() < count && has_chunk()) {
    const ByteView piece = chunk_.first(std::min(count - gathered_.size(), chunk_.size()));
    // Doubling stops at the count, so that a block of 8 MiB does not take 16.
    if (const std::size_t size = gathered_.size() + piece.size(); size > gathered_.capacity())
      gathered_.reserve(std::min(count, 2 * size));
    append(gathered_, piece);
    chunk_ = chunk_.subspan(piece.size());
  }
  held_ = gathered_;
  return held_.first(std::min(count, held_.size()));
}

void Input::skip(std::uint64_t count) {
  constexpr std::uint64_t piece = 4096;
  while (count > 0) count -= take(std::min(count, piece)).size();
}

ByteView Input::take_all_data(const char* what) {
  const ByteView data = take_up_to(max_whole_data + 1);
  if (data.size() <= max_whole_data) return data;
  throw UsageError(what + (" holds at most " + std::to_string(max_whole_data)) + " bytes");
}

}  // namespace lzcheck::optimized::bytewise
