// The decoder under test. Put yours in zlib's place.
#include <lzcheck/fuzz.h>
#include <zlib.h>

ptrdiff_t lzcheck_decode(const uint8_t* input, size_t size, uint8_t* output, size_t capacity) {
  // Given no room, uncompress() decodes into a byte of its own and calls that a success.
  if (capacity == 0) return -1;
  uLongf written = capacity;
  return uncompress(output, &written, input, size) == Z_OK ? static_cast<ptrdiff_t>(written) : -1;
}
