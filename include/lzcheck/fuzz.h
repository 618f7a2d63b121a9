/* Fuzz your own decoder or encoder against lzcheck's reference, from C or C++: define one of these
 * two functions, and name its source in lzcheck_add_fuzz_target(). See docs/fuzz-targets.md.
 *
 * Each codes the whole of `input` into `output`, which has room for `capacity` bytes, and returns
 * the number of bytes written. It returns any negative number if the input is invalid or the result
 * does not fit. Neither pointer is null. */
#ifndef LZCHECK_FUZZ_H
#define LZCHECK_FUZZ_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

ptrdiff_t lzcheck_decode(const uint8_t* input, size_t size, uint8_t* output, size_t capacity);
ptrdiff_t lzcheck_encode(const uint8_t* input, size_t size, uint8_t* output, size_t capacity);

#ifdef __cplusplus
}
#endif

#endif
