// Decodes straight into the caller's buffer, except where that lacks something which a buffer of
// our own can supply: the dictionary before the output, or spare room after it. Without spare room
// the last 128 bytes miss the fast loop, which matters more than a copy if there are few in all.
#include <algorithm>
#include <memory>

#include "optimized/deflate/decode.hpp"
#include "optimized/deflate/inflate/fast_loop.hpp"
#include "optimized/deflate/inflate/stream_reader.hpp"

namespace lzcheck::optimized {
namespace {

class BufferDecoder {
 public:
  BufferDecoder(Framing framing, const Settings& settings)
      : reader_(framing, settings),
        max_output_(settings.max_output),
        history_size_(inflate::history_size(inflate::dialect_in(framing))),
        preset_(std::min(settings.dictionary.size(), history_size_)),
        start_(to_bytes(settings.dictionary.last(preset_))) {
    start_.resize(preset_ + (preset_ > 0 ? history_size_ : small_buffer) + spare);
  }

  Written decode(ByteView stream, ByteBuffer buffer) {
    reader_.restart(std::min<std::uint64_t>(max_output_, buffer.size()));
    ByteView rest = stream;
    inflate::Output output = {buffer.data(), buffer.data() + buffer.size()};
    auto stop = inflate::Stop::needs_room;
    if (preset_ > 0 || buffer.size() <= small_buffer) {
      // Once a whole history is decoded, no match can reach the dictionary any more.
      std::uint8_t* const first = &start_[preset_];
      inflate::Output start = {first, first + std::min(buffer.size(), history_size_), spare};
      stop = reader_.read(rest, true, start);
      output.next = std::copy(first, start.next, output.next);
    }
    if (stop != inflate::Stop::finished) reader_.read(rest, true, output);
    return {static_cast<std::size_t>(output.next - buffer.data()), stream.size() - rest.size()};
  }

 private:
  static constexpr std::size_t small_buffer = 8 * kibibyte;
  static constexpr std::size_t spare = inflate::fast_output_margin;

  inflate::StreamReader reader_;
  std::uint64_t max_output_;
  std::size_t history_size_;
  std::size_t preset_;  ///< The bytes of the dictionary that a match can reach.
  Bytes start_;         ///< Those bytes, and room for the start of the output.
};

}  // namespace

BufferCoder buffer_decoder(Framing framing, const Settings& settings) {
  return [decoder = std::make_shared<BufferDecoder>(framing, settings)](
             ByteView stream, ByteBuffer buffer) { return decoder->decode(stream, buffer); };
}

}  // namespace lzcheck::optimized
