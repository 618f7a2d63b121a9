#include "bench/suite/coders.hpp"

#include <algorithm>

#include "conformance/registry/coding.hpp"

namespace lzcheck::bench {

using conformance::Codec;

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

}  // namespace lzcheck::bench
