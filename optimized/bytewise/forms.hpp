#pragma once

#include "lzcheck/codec.hpp"
#include "optimized/bytewise/input.hpp"
#include "optimized/bytewise/output.hpp"

namespace lzcheck::optimized::bytewise {

/// Codes one input after another, with the settings that it was made for.
using Coder = std::function<void(Input&, Output&)>;

Decoded in_memory(auto&& coder, ByteView bytes, std::uint64_t limit) {
  Decoded result;
  Input input(bytes);
  Output output(result.data, nullptr, limit);
  coder(input, output);
  result.data.resize(output.size());
  result.consumed = input.offset();
  return result;
}

std::uint64_t streamed(auto&& coder, Source& source, Sink& sink, std::uint64_t limit) {
  Bytes window;
  Input input(source);
  Output output(window, &sink, limit);
  coder(input, output);
  output.deliver(0);
  return input.offset();
}

Written into_buffer(auto&& coder, ByteView bytes, ByteBuffer buffer, std::uint64_t limit) {
  Input input(bytes);
  Output output(buffer, limit);
  coder(input, output);
  return {output.size(), input.offset()};
}

/// A codec in all its forms: in memory, streaming, and into the caller's buffer. `encoder` and
/// `decoder` take Settings and return a Coder, or better a lambda, since an indirect call shows on
/// a block of 300 bytes. `bound` is the room that the encoder asks for in all.
Implementation in_all_forms(auto encoder, auto decoder, std::size_t (*bound)(std::size_t)) {
  return {.encode =
              [=](ByteView data, const Settings& settings) {
                return in_memory(encoder(settings), data, no_output_limit).data;
              },
          .decode =
              [=](ByteView stream, const Settings& settings) {
                return in_memory(decoder(settings), stream, settings.max_output);
              },
          .encode_stream =
              [=](Source& source, Sink& sink, const Settings& settings) {
                streamed(encoder(settings), source, sink, no_output_limit);
              },
          .decode_stream =
              [=](Source& source, Sink& sink, const Settings& settings) {
                return streamed(decoder(settings), source, sink, settings.max_output);
              },
          .buffer_encoder = [=](const Settings& settings) -> BufferCoder {
            return [bound, coder = encoder(settings)](ByteView data, ByteBuffer buffer) mutable {
              if (buffer.size() < bound(data.size()))
                throw UsageError("the buffer is smaller than the bound for this data");
              return into_buffer(coder, data, buffer, no_output_limit);
            };
          },
          .buffer_decoder = [=](const Settings& settings) -> BufferCoder {
            return [limit = settings.max_output, coder = decoder(settings)](
                       ByteView stream, ByteBuffer buffer) mutable {
              return into_buffer(coder, stream, buffer, limit);
            };
          },
          .bound = bound};
}

}  // namespace lzcheck::optimized::bytewise
