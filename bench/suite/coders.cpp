#include "bench/suite/coders.hpp"

#include <algorithm>
#include <array>
#include <bit>

#include "bench/suite/buffer_coders.hpp"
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

Coder buffer_encoder(const Codec& codec, int level) {
  return into_buffer([encode = codec.optimized.buffer_encoder({.level = level})](
                         ByteView input, ByteBuffer output) { return encode(input, output).size; });
}

Coder buffer_decoder(const Codec& codec) {
  return into_buffer([decode = codec.optimized.buffer_decoder({})](
                         ByteView input, ByteBuffer output) { return decode(input, output).size; });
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

Preparation summing(Checksum checksum, Checksum reference) {
  const auto bytes_of = [](std::uint32_t sum) {
    return std::bit_cast<std::array<std::uint8_t, 4>>(sum);
  };
  const Coder sum = [=](ByteView input, Sink& output) { output.write(bytes_of(checksum(input))); };
  const Check check = [=](ByteView plain, ByteView output) {
    return std::ranges::equal(output, bytes_of(reference(plain)));
  };
  return [=](const Files& plain) { return summing_job(sum, plain, check); };
}

}  // namespace lzcheck::bench
