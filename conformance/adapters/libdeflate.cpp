#include <libdeflate.h>

#include <memory>

#include "adapter.hpp"

namespace lzcheck::adapter {
namespace {

Reply decode(const Request& request) {
  // One object serves every request, so that state left over from an earlier stream would show.
  static libdeflate_decompressor* const decompressor = libdeflate_alloc_decompressor();
  const auto decompress = request.codec == "deflate" ? libdeflate_deflate_decompress_ex
                          : request.codec == "zlib"  ? libdeflate_zlib_decompress_ex
                                                     : libdeflate_gzip_decompress_ex;
  const OutputBuffer output(request.limit());
  std::size_t consumed = 0;
  std::size_t produced = 0;
  do {
    const auto in = std::span(request.input).subspan(consumed);
    const auto out = output.span().subspan(produced);
    std::size_t read = 0;
    std::size_t written = 0;
    const libdeflate_result result =
        decompress(decompressor, in.data(), in.size(), out.data(), out.size(), &read, &written);
    if (result == LIBDEFLATE_INSUFFICIENT_SPACE) return Reply::full();
    if (result != LIBDEFLATE_SUCCESS) return Reply::reject("bad data");
    consumed += read;
    produced += written;
  } while (member_follows(request, consumed));
  return {.body = output.first(produced), .consumed = consumed};
}

Reply encode(const Request& request) {
  const std::unique_ptr<libdeflate_compressor, void (*)(libdeflate_compressor*)> compressor(
      libdeflate_alloc_compressor(request.small_number("level", 6)), libdeflate_free_compressor);
  const auto compress = request.codec == "deflate" ? libdeflate_deflate_compress
                        : request.codec == "zlib"  ? libdeflate_zlib_compress
                                                   : libdeflate_gzip_compress;
  const OutputBuffer output(request.limit());
  const std::size_t size = compress(compressor.get(), request.input.data(), request.input.size(),
                                    output.span().data(), output.span().size());
  return size == 0 ? Reply::full() : Reply{.body = output.first(size)};
}

}  // namespace
}  // namespace lzcheck::adapter

int main() {
  using namespace lzcheck::adapter;
  const std::string all = "decode encode exact-output consumed levels=0,1,2,5,8,10,12";
  return serve({"libdeflate " LIBDEFLATE_VERSION_STRING,
                {{"deflate", all}, {"zlib", all}, {"gzip", all}},
                decode,
                encode});
}
