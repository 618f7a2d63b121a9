#include "reference/channel/extract.hpp"

#include "lzcheck/error.hpp"
#include "reference/channel/listeners.hpp"
#include "reference/deflate/decode.hpp"

namespace lzcheck::reference::channel {
namespace {

class NullSink final : public Sink {
 public:
  void write(ByteView /*chunk*/) override {}
};

void listen(Source& stream, Listener& listener, std::uint64_t max_output) {
  NullSink discard;
  decode(Framing::deflate, stream, discard, {.max_output = max_output}, listener);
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

/// The decoder's input, repaired one segment at a time. The decoder asks for a segment only after
/// it has read everything before it, and by then the side channel has delivered that segment's
/// parity.
class RepairedSegments final : public Source {
 public:
  RepairedSegments(ByteBuffer body, SegmentCode& code, std::deque<bool>& extracted)
      : body_(body), code_(code), extracted_(extracted) {}

  ByteView next() override {
    if (repaired_ == body_.size()) return {};
    // Segments are counted from the end, so only the first can be short.
    const std::size_t size = (body_.size() - repaired_ - 1) % code_.segment_size() + 1;
    const ByteBuffer segment = body_.subspan(repaired_, size);
    code_.mend(segment, take_record(code_.parity_size()));
    repaired_ += size;
    return segment;
  }

  /// Reads a record: any number of zero bits as filler, a one bit, and `size` bytes.
  Bytes take_record(std::size_t size) {
    while (!extracted_.empty() && !extracted_.front()) extracted_.pop_front();
    if (extracted_.size() < 1 + 8 * size) {
      throw DataError(ErrorKind::truncated, 8 * repaired_,
                      "the side channel lacks a parity or digest record");
    }
    extracted_.pop_front();
    return take_bytes(extracted_, size);
  }

 private:
  ByteBuffer body_;
  SegmentCode& code_;
  std::deque<bool>& extracted_;
  std::size_t repaired_ = 0;
};

}  // namespace

Bytes extract(ByteView stream, ChannelMethod method, std::size_t size) {
  DistanceListener by_distance(8 * size);
  LengthListener by_length(8 * size);
  Listener& listener =
      method == ChannelMethod::distance ? static_cast<Listener&>(by_distance) : by_length;
  MemorySource source(stream);
  listen(source, listener, no_output_limit);
  return take_bytes(listener.extracted, size);
}

Bytes mend(ByteBuffer body, ByteView first_bits, std::size_t digest_size, SegmentCode& code,
           std::uint64_t max_output) {
  DistanceListener listener(UINT64_MAX);
  for (const std::uint8_t byte : first_bits) {
    for (unsigned place = 0; place < 8; ++place)
      listener.extracted.push_back((byte >> place) % 2 == 1);
  }
  RepairedSegments segments(body, code, listener.extracted);
  listen(segments, listener, max_output);
  while (!segments.next().empty()) {
    // The trailer may lie in a segment that the Deflate stream does not reach.
  }
  return segments.take_record(digest_size);
}

}  // namespace lzcheck::reference::channel
