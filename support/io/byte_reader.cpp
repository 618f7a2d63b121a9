#include "support/io/byte_reader.hpp"

#include "lzcheck/limits.hpp"

namespace lzcheck::inline support {

Bytes ByteReader::take(std::size_t count) {
  Bytes bytes;
  while (bytes.size() < count) {
    const ByteView piece = next_at_most(count - bytes.size());
    if (piece.empty()) break;
    // Once the input proves long, room for a frame at once saves copying it as it grows.
    if (bytes.size() + piece.size() > 64 * kibibyte) bytes.reserve(std::min(count, max_frame_data));
    append(bytes, piece);
  }
  return bytes;
}

ByteView ByteReader::peek(std::size_t count) {
  if (chunk_.empty()) chunk_ = fetch();
  while (chunk_.size() < count && !ended_) {
    peeked_ = to_bytes(chunk_);
    append(peeked_, fetch());
    chunk_ = peeked_;
  }
  return chunk_.first(std::min(count, chunk_.size()));
}

ByteView ByteReader::next() { return next_at_most(SIZE_MAX); }

ByteView ByteReader::next_at_most(std::size_t count) {
  if (chunk_.empty()) chunk_ = fetch();
  const ByteView piece = chunk_.first(std::min(count, chunk_.size()));
  chunk_ = chunk_.subspan(piece.size());
  offset_ += piece.size();
  return piece;
}

/// The source is not asked again after its end, because a terminal would wait for more.
ByteView ByteReader::fetch() {
  const ByteView chunk = ended_ ? ByteView{} : source_.next();
  ended_ = chunk.empty();
  return chunk;
}

}  // namespace lzcheck::inline support
