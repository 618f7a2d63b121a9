#ifdef LZCHECK_HAS_SNAPPY
#include <snappy-c.h>
#endif

#include "bench/formats/one_library.hpp"
#include "bench/suite/buffer_coders.hpp"
#include "bench/suite/coders.hpp"
#include "optimized/snappy/crc32c.hpp"
#include "reference/snappy/crc32c.hpp"

namespace lzcheck::bench {
namespace {

#ifdef LZCHECK_HAS_SNAPPY
template <snappy_status (*Call)(const char*, std::size_t, char*, std::size_t*)>
Coder libsnappy_coder() {
  return into_buffer([](ByteView input, ByteBuffer output) {
    std::size_t size = output.size();
    const snappy_status status = Call(reinterpret_cast<const char*>(input.data()), input.size(),
                                      reinterpret_cast<char*>(output.data()), &size);
    return status == SNAPPY_OK ? size : 0;
  });
}
#endif

}  // namespace

/// libsnappy has no framing.
FormatBenchmarks snappy_benchmarks() {
  std::vector<LibraryCodec> codecs;
#ifdef LZCHECK_HAS_SNAPPY
  codecs = {{"snappy", libsnappy_coder<snappy_compress>, libsnappy_coder<snappy_uncompress>, 1.3}};
#endif
  FormatBenchmarks format = beside_library("libsnappy", codecs);
  format.kernels.push_back(
      {"checksum/crc32c/lzcheck", summing(optimized::snappy::crc32c, reference::snappy::crc32c)});
  return format;
}

}  // namespace lzcheck::bench
