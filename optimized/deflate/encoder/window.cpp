#include "optimized/deflate/encoder/window.hpp"

#include <algorithm>
#include <cstring>

namespace lzcheck::optimized::encoder {

Window::Window(Source& input, ByteView dictionary) : input_(input), bytes_(size + padding) {
  if (!dictionary.empty()) {
    const ByteView reachable =
        dictionary.last(std::min<std::size_t>(dictionary.size(), max_distance));
    std::copy(reachable.begin(), reachable.end(), bytes_.begin() + 1);
    start_ = end_ = static_cast<std::uint32_t>(reachable.size()) + 1;
  }
  read();
}

bool Window::refill(std::uint32_t position) {
  bool slid = false;
  while (!ended_ && end_ - position < least_ahead) {
    if (position >= first_unsettled) {
      std::memcpy(bytes_.data(), bytes_.data() + half, half);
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
    if (chunk_.empty()) chunk_ = input_.next();
    drained_ = chunk_.empty();
    const std::size_t count = std::min<std::size_t>(chunk_.size(), size - end_);
    // Unlike this, the std::ranges::copy of libstdc++ 12 moves a byte at a time.
    std::copy_n(chunk_.data(), count, bytes_.data() + end_);
    chunk_ = chunk_.subspan(count);
    end_ += static_cast<std::uint32_t>(count);
  }
  ended_ = end_ == before;
  // gzip writes these only once a read brings nothing. No search reaches them before that.
  bytes_[end_] = bytes_[end_ + 1] = 0;
}

}  // namespace lzcheck::optimized::encoder
