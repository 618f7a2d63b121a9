#include "optimized/deflate/encoder/window.hpp"

#include <algorithm>
#include <cstring>

#include "optimized/assert.hpp"

namespace lzcheck::optimized::encoder {

void Window::open(Source& input, ByteView dictionary) {
  input_ = &input;
  chunk_ = {};
  drained_ = false;
  const ByteView reachable = reachable_part(dictionary);
  bytes_[0] = 0;
  std::copy_n(reachable.data(), reachable.size(), bytes_.get() + 1);
  start_ = end_ = reachable.empty() ? 0 : static_cast<std::uint32_t>(reachable.size()) + 1;
  read();
  // gzip's buffer starts as zeros. If the input ends here, no search reads farther than this.
  std::fill(&bytes_[end_], bytes_.get() + std::min(end_ + least_ahead, size) + padding, 0);
}

bool Window::refill(std::uint32_t position) {
  LZCHECK_ASSERT(position <= end_, "no match runs past the input");
  bool slid = false;
  while (!ended_ && end_ - position < least_ahead) {
    if (position >= first_unsettled) {
      std::memcpy(bytes_.get(), bytes_.get() + half, half);
      position -= half;
      end_ -= half;
      slid = true;
    }
    read();
  }
  return slid;
}

void Window::read() {
  const std::uint32_t before = end_;
  while (end_ < size && !drained_) {
    if (chunk_.empty()) chunk_ = input_->next();
    drained_ = chunk_.empty();
    const std::size_t count = std::min<std::size_t>(chunk_.size(), size - end_);
    // Not std::ranges::copy, which in libstdc++ 12 moves one byte at a time here.
    std::copy_n(chunk_.data(), count, bytes_.get() + end_);
    chunk_ = chunk_.subspan(count);
    end_ += static_cast<std::uint32_t>(count);
  }
  ended_ = end_ == before;
  // gzip zeroes these two bytes only once a read returns nothing. Doing it after every read is
  // equivalent, because no search reaches them before then.
  bytes_[end_] = bytes_[end_ + 1] = 0;
}

}  // namespace lzcheck::optimized::encoder
