#include <libdeflate.h>

#include <memory>

#include "adapter.hpp"

namespace lzcheck::adapter {
namespace {

template <class Object>
using Owner = std::unique_ptr<Object, void (*)(Object*)>;

Reply decode(const Request& request) {
  // libdeflate has no reset: an object is ready for the next stream as it is.
  static Owner<libdeflate_decompressor> decompressor(nullptr, libdeflate_free_decompressor);
  if (!request.reuse() || !decompressor) decompressor.reset(libdeflate_alloc_decompressor());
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
    const libdeflate_result result = decompress(decompressor.get(), in.data(), in.size(),
                                                out.data(), out.size(), &read, &written);
    if (result == LIBDEFLATE_INSUFFICIENT_SPACE) return Reply::full();
    if (result != LIBDEFLATE_SUCCESS) return Reply::reject("bad data");
    consumed += read;
    produced += written;
  } while (member_follows(request, consumed));
  return {.body = output.first(produced), .consumed = consumed};
}

Reply encode(const Request& request) {
  static Owner<libdeflate_compressor> compressor(nullptr, libdeflate_free_compressor);
  static int last_level = -1;
  const int level = request.small_number("level", 6);
  if (!request.reuse() || level != last_level) compressor.reset(libdeflate_alloc_compressor(level));
  last_level = level;
  const auto bound = request.codec == "deflate" ? libdeflate_deflate_compress_bound
                     : request.codec == "zlib"  ? libdeflate_zlib_compress_bound
                                                : libdeflate_gzip_compress_bound;
  const auto compress = request.codec == "deflate" ? libdeflate_deflate_compress
                        : request.codec == "zlib"  ? libdeflate_zlib_compress
                                                   : libdeflate_gzip_compress;
  const OutputBuffer output(request.limit());
  const std::size_t size = compress(compressor.get(), request.input.data(), request.input.size(),
                                    output.span().data(), output.span().size());
  if (size == 0) return Reply::full();
  return {.body = output.first(size), .bound = bound(compressor.get(), request.input.size())};
}

}  // namespace
}  // namespace lzcheck::adapter

int main() {
  using namespace lzcheck::adapter;
  const std::string all =
      "decode encode exact-output consumed reuse bound levels=0,1,2,3,4,5,6,7,8,9,10,11,12";
  return serve({"libdeflate " LIBDEFLATE_VERSION_STRING,
                {{"deflate", all}, {"zlib", all}, {"gzip", all}},
                decode,
                encode});
}
