// A user's zlib decoder for lzcheck_add_fuzz_target(), with both functions of fuzz.h.
#include <lzcheck/fuzz.h>
#include <lzcheck/lzcheck.h>

#include <cstring>

namespace {

ptrdiff_t code(decltype(&lzcheck_compress) function, const uint8_t* input, size_t size,
               uint8_t* output, size_t capacity) {
  lzcheck_options options = {};
  options.max_output = capacity + 1;
  lzcheck_output result;
  if (function("zlib", input, size, &options, &result, nullptr) != LZCHECK_OK) return -1;
  const ptrdiff_t written = result.size <= capacity ? static_cast<ptrdiff_t>(result.size) : -1;
  if (written > 0) std::memcpy(output, result.data, result.size);
  lzcheck_free(&result);
  return written;
}

}  // namespace

ptrdiff_t lzcheck_decode(const uint8_t* input, size_t size, uint8_t* output, size_t capacity) {
  return code(lzcheck_decompress, input, size, output, capacity);
}

ptrdiff_t lzcheck_encode(const uint8_t* input, size_t size, uint8_t* output, size_t capacity) {
  return code(lzcheck_compress, input, size, output, capacity);
}
