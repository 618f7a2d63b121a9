#ifdef LZCHECK_HAS_LIBLZ4
#include <lz4.h>
#include <lz4frame.h>
#endif

#include "bench/formats/one_library.hpp"
#include "bench/suite/buffer_coders.hpp"
#include "bench/suite/coders.hpp"
#include "optimized/lz4/xxh32.hpp"
#include "reference/lz4/xxh32.hpp"

namespace lzcheck::bench {
namespace {

#ifdef LZCHECK_HAS_LIBLZ4
template <int (*Call)(const char*, char*, int, int)>
Coder liblz4_block_coder() {
  return into_buffer([](ByteView input, ByteBuffer output) {
    const int size =
        Call(reinterpret_cast<const char*>(input.data()), reinterpret_cast<char*>(output.data()),
             static_cast<int>(input.size()), static_cast<int>(output.size()));
    return static_cast<std::size_t>(std::max(size, 0));
  });
}

/// With the options that are our defaults, and those of the `lz4` tool.
Coder liblz4_frame_encoder() {
  LZ4F_preferences_t preferences = {};
  preferences.frameInfo.blockSizeID = LZ4F_max4MB;
  preferences.frameInfo.blockMode = LZ4F_blockIndependent;
  preferences.frameInfo.contentChecksumFlag = LZ4F_contentChecksumEnabled;
  return into_buffer([preferences](ByteView input, ByteBuffer output) {
    const std::size_t size =
        LZ4F_compressFrame(output.data(), output.size(), input.data(), input.size(), &preferences);
    return LZ4F_isError(size) != 0 ? 0 : size;
  });
}

Coder liblz4_frame_decoder() {
  LZ4F_dctx* created = nullptr;
  if (LZ4F_isError(LZ4F_createDecompressionContext(&created, LZ4F_VERSION)) != 0)
    throw std::bad_alloc();
  const std::shared_ptr<LZ4F_dctx> context(created, LZ4F_freeDecompressionContext);
  return into_buffer([context](ByteView input, ByteBuffer output) {
    LZ4F_decompressOptions_t options = {};
    options.stableDst = 1;
    std::size_t read = input.size();
    std::size_t written = output.size();
    const std::size_t wanted =
        LZ4F_decompress(context.get(), output.data(), &written, input.data(), &read, &options);
    return wanted == 0 ? written : 0;
  });
}
#endif

}  // namespace

FormatBenchmarks lz4_benchmarks() {
  std::vector<LibraryCodec> codecs;
#ifdef LZCHECK_HAS_LIBLZ4
  codecs = {{"lz4-block", liblz4_block_coder<LZ4_compress_default>,
             liblz4_block_coder<LZ4_decompress_safe>},
            {"lz4", liblz4_frame_encoder, liblz4_frame_decoder}};
#endif
  FormatBenchmarks format = beside_library("liblz4", codecs);
  format.kernels.push_back(
      {"checksum/xxh32/lzcheck", summing(optimized::lz4::xxh32, reference::lz4::xxh32)});
  return format;
}

}  // namespace lzcheck::bench
