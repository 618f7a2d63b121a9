#include "reference/channel/extract.hpp"

#include "lzcheck/error.hpp"
#include "reference/channel/listeners.hpp"
#include "reference/deflate/decode.hpp"

namespace lzcheck::reference::channel {
namespace {

class NoSink final : public Sink {
 public:
  void write(ByteView /*chunk*/) override {}
};

void listen(Source& stream, Listener& listener, std::uint64_t max_output) {
  NoSink nowhere;
  decode(Framing::deflate, stream, nowhere, {.max_output = max_output}, listener);
}

/// Up to `size` whole bytes from the front of `bits`.
Bytes take_bytes(std::deque<bool>& bits, std::size_t size) {
  Bytes bytes(std::min(size, bits.size() / 8));
  for (std::uint8_t& byte : bytes) {
    for (unsigned place = 0; place < 8; ++place, bits.pop_front()) {
      if (bits.front()) byte |= static_cast<std::uint8_t>(1U << place);
    }
  }
  return bytes;
}

/// A decoder's input. It asks for a segment only after it has read all that comes before, and by
/// then the choices have spelled that segment's parity.
class MendedSegments final : public Source {
 public:
  MendedSegments(ByteBuffer body, SegmentCode& code, std::deque<bool>& heard)
      : body_(body), code_(code), heard_(heard) {}

  ByteView next() override {
    if (mended_ == body_.size()) return {};
    // Segments are counted from the end, so only the first can be short.
    const std::size_t size = (body_.size() - mended_ - 1) % code_.segment_size() + 1;
    const ByteBuffer segment = body_.subspan(mended_, size);
    code_.mend(segment, take_record(code_.parity_size()));
    mended_ += size;
    return segment;
  }

  /// Any count of zeros, a one, and `size` bytes.
  Bytes take_record(std::size_t size) {
    while (!heard_.empty() && !heard_.front()) heard_.pop_front();
    if (heard_.size() < 1 + 8 * size) {
      throw DataError(ErrorKind::truncated, 8 * mended_, "the choices lack a record");
    }
    heard_.pop_front();
    return take_bytes(heard_, size);
  }

 private:
  ByteBuffer body_;
  SegmentCode& code_;
  std::deque<bool>& heard_;
  std::size_t mended_ = 0;
};

}  // namespace

Bytes extract(ByteView stream, ChannelMethod method, std::size_t size) {
  DistanceListener by_distance(8 * size);
  LengthListener by_length(8 * size);
  Listener& listener =
      method == ChannelMethod::distance ? static_cast<Listener&>(by_distance) : by_length;
  MemorySource source(stream);
  listen(source, listener, no_output_limit);
  return take_bytes(listener.heard, size);
}

Bytes mend(ByteBuffer body, ByteView first_bits, std::size_t digest_size, SegmentCode& code,
           std::uint64_t max_output) {
  DistanceListener listener(UINT64_MAX);
  for (const std::uint8_t byte : first_bits) {
    for (unsigned place = 0; place < 8; ++place) listener.heard.push_back((byte >> place) % 2 == 1);
  }
  MendedSegments segments(body, code, listener.heard);
  listen(segments, listener, max_output);
  while (!segments.next().empty()) {
    // The trailer may lie in a segment that the Deflate stream does not reach.
  }
  return segments.take_record(digest_size);
}

}  // namespace lzcheck::reference::channel
