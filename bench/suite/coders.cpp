#include "bench/suite/coders.hpp"

#include <algorithm>
#include <array>
#include <bit>

#include "conformance/registry/coding.hpp"
#include "optimized/deflate/decoder.hpp"

namespace lzcheck::bench {
namespace {

using conformance::Codec;

constexpr std::size_t chunk_size = 64 * kibibyte;

auto bytes_of(std::uint32_t sum) { return std::bit_cast<std::array<std::uint8_t, 4>>(sum); }

}  // namespace

Coder encoder(const Codec& codec, int level) {
  return [&codec, level](ByteView input, Sink& output) {
    output.write(codec.optimized.encode(input, {.level = level}));
  };
}

Coder decoder(const Codec& codec) {
  return [&codec](ByteView input, Sink& output) {
    output.write(codec.optimized.decode(input, {}).data);
  };
}

Coder stream_decoder(const Codec& codec) {
  return [&codec](ByteView input, Sink& output) {
    MemorySource source(input, chunk_size);
    codec.optimized.decode_stream(source, output, {});
  };
}

Coder step_decoder(Framing framing) {
  return [framing, room = Bytes(chunk_size)](ByteView input, Sink& output) mutable {
    optimized::Decoder decoder(framing);
    for (optimized::Decoder::Step step; !step.finished; input = input.subspan(step.consumed)) {
      const bool last = input.size() <= chunk_size;
      step = decoder.step(last ? input : input.first(chunk_size), room, last);
      output.write(ByteView(room).first(step.produced));
    }
  };
}

Check restores(const Codec& codec) {
  return [&codec](ByteView plain, ByteView stream) {
    const Decoded decoded = codec.optimized.decode(stream, {});
    return decoded.consumed == stream.size() && std::ranges::equal(decoded.data, plain);
  };
}

Coder compressor(const Codec& codec, unsigned threads) {
  return [&codec, threads](ByteView input, Sink& output) {
    MemorySource source(input, chunk_size);
    conformance::compress(codec, source, output, {.threads = threads});
  };
}

Coder decompressor(const Codec& codec, unsigned threads) {
  return [&codec, threads](ByteView input, Sink& output) {
    MemorySource source(input, chunk_size);
    conformance::decompress(codec, source, output, {.threads = threads});
  };
}

Check container_restores(const Codec& codec) {
  return [&codec](ByteView plain, ByteView stream) {
    return std::ranges::equal(conformance::decompress(codec, stream, {.threads = 2}).data, plain);
  };
}

Coder summer(Checksum checksum) {
  return [checksum](ByteView input, Sink& output) { output.write(bytes_of(checksum(input))); };
}

Check sums_to(Checksum checksum) {
  return [checksum](ByteView plain, ByteView sum) {
    return std::ranges::equal(sum, bytes_of(checksum(plain)));
  };
}

}  // namespace lzcheck::bench
