#include <stb/stb_image.h>

#include <cstdlib>

#include "adapter.hpp"

// stb_image_write defines this, but does not declare it in its header part.
extern "C" unsigned char* stbi_zlib_compress(unsigned char* data, int size, int* compressed_size,
                                             int quality);

namespace lzcheck::adapter {
namespace {

Reply decode(const Request& request) {
  const auto decompress =
      request.codec == "zlib" ? stbi_zlib_decode_buffer : stbi_zlib_decode_noheader_buffer;
  const OutputBuffer output(request.limit());
  const int size = decompress(
      reinterpret_cast<char*>(output.span().data()), static_cast<int>(output.span().size()),
      reinterpret_cast<const char*>(request.input.data()), static_cast<int>(request.input.size()));
  if (size >= 0) return {.body = output.first(static_cast<std::size_t>(size))};
  // Some refusals set no reason, so the last one may be an earlier stream's.
  return Reply::reject("refused");
}

Reply encode(const Request& request) {
  Bytes input = request.input;
  int size = 0;
  unsigned char* const stream = stbi_zlib_compress(input.data(), static_cast<int>(input.size()),
                                                   &size, request.small_number("level", 8));
  if (stream == nullptr) return Reply::reject("out of memory");
  Reply reply = {.body = Bytes(stream, stream + size)};
  std::free(stream);
  return reply;
}

}  // namespace
}  // namespace lzcheck::adapter

int main() {
  using namespace lzcheck::adapter;
  return serve(
      {"stb_image",
       {{"deflate", "decode exact-output"}, {"zlib", "decode exact-output encode levels=1,5,8,16"}},
       decode,
       encode});
}
