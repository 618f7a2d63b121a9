#include "optimized/deflate/decode.hpp"

#include <algorithm>

#include "optimized/deflate/decoder.hpp"
#include "optimized/deflate/inflate/stream_reader.hpp"

namespace lzcheck::optimized {
namespace {

/// Room for the data of most small streams, and for that of a large one that did not compress.
std::size_t first_capacity(std::size_t stream_size) {
  return std::max(stream_size, std::min(4 * stream_size, 2 * mebibyte));
}

/// Estimates the final size, plus an eighth, by assuming that the rest of the stream expands as its
/// start did. It is at most 16 times the data decoded so far, so a stream cannot make it allocate
/// much more than it produces.
std::size_t next_capacity(std::size_t filled, std::size_t consumed, std::size_t stream_size) {
  const std::size_t eighths = 9 * stream_size / (consumed + 1);
  return filled / 8 * std::clamp<std::size_t>(eighths, 12, 128);
}

}  // namespace

std::uint64_t decode(Framing framing, Source& input, Sink& output, const Settings& settings) {
  Decoder decoder(framing, settings);
  std::uint64_t consumed = 0;
  ByteView chunk;
  bool last = false;
  while (true) {
    const Decoder::Piece piece = decoder.pull(chunk, last);
    chunk = chunk.subspan(piece.consumed);
    consumed += piece.consumed;
    if (!piece.data.empty()) output.write(piece.data);
    if (piece.finished) return consumed;
    if (piece.data.empty()) {
      chunk = input.next();
      last = chunk.empty();
    }
  }
}

/// Decodes straight into the result, with no window to copy from. The result grows 256 KiB at a
/// time, so that the bytes that resize() zeroes are still in the cache when they are decoded into,
/// and again when they are checksummed.
Decoded decode(Framing framing, ByteView stream, const Settings& settings) {
  constexpr std::size_t longest_step = 256 * kibibyte;
  const std::size_t preset =
      std::min(settings.dictionary.size(), inflate::history_size(inflate::dialect_in(framing)));
  Bytes data;
  const auto reserve = [&](std::size_t size) {  // The spare room lets the fast loop reach the end.
    data.reserve(preset + std::min<std::uint64_t>(size, settings.max_output) + kibibyte);
  };
  reserve(first_capacity(stream.size()));
  append(data, settings.dictionary.last(preset));

  inflate::StreamReader reader(framing, settings);
  ByteView rest = stream;
  for (auto stop = inflate::Stop::needs_room; stop != inflate::Stop::finished;) {
    const std::size_t filled = data.size();
    if (filled == data.capacity()) {
      reserve(next_capacity(filled, stream.size() - rest.size(), stream.size()));
    }
    data.resize(std::min(filled + longest_step, data.capacity()));
    inflate::Output output = {&data[filled], data.data() + data.size()};
    stop = reader.read(rest, true, output);
    data.resize(static_cast<std::size_t>(output.next - data.data()));
  }
  data.erase(data.begin(), data.begin() + static_cast<std::ptrdiff_t>(preset));
  return {std::move(data), stream.size() - rest.size()};
}

}  // namespace lzcheck::optimized
