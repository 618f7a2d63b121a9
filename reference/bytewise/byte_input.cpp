#include "reference/bytewise/byte_input.hpp"

namespace lzcheck::reference {

void fail_at(std::uint64_t offset, ErrorKind kind, const std::string& cause) {
  throw DataError(kind, 8 * offset, cause);
}

bool ByteInput::has(std::uint64_t count) {
  while (ahead_.size() - used_ < count) {
    const ByteView chunk = source_ == nullptr || source_ended_ ? ByteView() : source_->next();
    source_ended_ = chunk.empty();
    if (source_ended_) return false;
    ahead_.erase(ahead_.begin(), ahead_.begin() + static_cast<std::ptrdiff_t>(used_));
    used_ = 0;
    append(ahead_, chunk);
  }
  return true;
}

void ByteInput::fail_at_end() const {
  const std::uint64_t end = offset_ + ahead_.size() - used_;
  if (source_ != nullptr)
    fail_at(end, ErrorKind::truncated, "the input ends before the stream does");
  fail_at(end, ErrorKind::invalid_length, "the compressed data goes on past its declared size");
}

Bytes ByteInput::peek(std::size_t count) {
  const std::size_t available = has(count) ? count : ahead_.size() - used_;
  return to_bytes(ByteView(ahead_).subspan(used_, available));
}

Bytes ByteInput::take(std::uint64_t count) {
  if (!has(count)) fail_at_end();
  Bytes bytes = peek(count);
  used_ += count;
  offset_ += count;
  return bytes;
}

void ByteInput::skip(std::uint64_t count) {
  constexpr std::uint64_t piece = 4096;
  while (count > 0) count -= take(std::min(count, piece)).size();
}

std::uint64_t ByteInput::number(std::size_t width) { return little_endian_value(take(width)); }

std::uint64_t little_endian_value(ByteView bytes) {
  std::uint64_t value = 0;
  for (std::size_t i = 0; i < bytes.size(); ++i) value += std::uint64_t{bytes[i]} << (8 * i);
  return value;
}

void append_little_endian(Bytes& bytes, std::uint64_t value, std::size_t width) {
  for (; width > 0; --width, value /= 256) bytes.push_back(static_cast<std::uint8_t>(value % 256));
}

}  // namespace lzcheck::reference
