#include "reference/deflate/output_stream.hpp"

#include <string>
#include <utility>

#include "lzcheck/error.hpp"

namespace lzcheck::reference {

OutputStream::OutputStream(Sink& sink, ByteView dictionary, std::uint64_t limit, std::size_t window)
    : sink_(sink),
      window_(window),
      recent_(to_bytes(dictionary.last(std::min(dictionary.size(), window)))),
      flushed_(recent_.size()),
      room_(limit) {}

void OutputStream::put(std::uint8_t byte, std::uint64_t offset) {
  if (room_ == 0) throw DataError(ErrorKind::output_limit, offset, "the output exceeds its limit");
  --room_;
  recent_.push_back(byte);
  if (recent_.size() == 4 * window_) {
    flush();
    recent_.erase(recent_.begin(), recent_.end() - static_cast<std::ptrdiff_t>(window_));
    flushed_ = recent_.size();
  }
}

void OutputStream::copy(std::uint32_t length, std::uint32_t distance, std::uint64_t offset) {
  if (distance > recent_.size()) {
    throw DataError(ErrorKind::distance_too_far, offset,
                    "a match has distance " + std::to_string(distance) +
                        ", but the output before it has length " + std::to_string(recent_.size()));
  }
  // Byte by byte, because "the referenced string may overlap the current position".
  for (std::uint32_t i = 0; i < length; ++i) put(recent_[recent_.size() - distance], offset);
}

void OutputStream::flush() {
  sink_.write(ByteView(recent_).subspan(std::exchange(flushed_, recent_.size())));
}

}  // namespace lzcheck::reference
