#include "optimized/bytewise/forms.hpp"

namespace lzcheck::optimized::bytewise {
namespace {

Decoded in_memory(const Coder& coder, ByteView bytes, std::uint64_t limit) {
  Decoded result;
  Input input(bytes);
  Output output(result.data, nullptr, limit);
  coder(input, output);
  result.data.resize(output.size());
  result.consumed = input.offset();
  return result;
}

std::uint64_t streamed(const Coder& coder, Source& source, Sink& sink, std::uint64_t limit) {
  Bytes window;
  Input input(source);
  Output output(window, &sink, limit);
  coder(input, output);
  output.deliver(0);
  return input.offset();
}

Written into_buffer(const Coder& coder, ByteView bytes, ByteBuffer buffer, std::uint64_t limit) {
  Input input(bytes);
  Output output(buffer, limit);
  coder(input, output);
  return {output.size(), input.offset()};
}

}  // namespace

Implementation in_all_forms(MakeCoder encoder, MakeCoder decoder,
                            std::size_t (*bound)(std::size_t)) {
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
            return [bound, coder = encoder(settings)](ByteView data, ByteBuffer buffer) {
              if (buffer.size() < bound(data.size()))
                throw UsageError("the buffer is smaller than the bound for this data");
              return into_buffer(coder, data, buffer, no_output_limit);
            };
          },
          .buffer_decoder = [=](const Settings& settings) -> BufferCoder {
            return [limit = settings.max_output, coder = decoder(settings)](ByteView stream,
                                                                            ByteBuffer buffer) {
              return into_buffer(coder, stream, buffer, limit);
            };
          },
          .bound = bound};
}

}  // namespace lzcheck::optimized::bytewise
