/* A round trip, then a decoder against each vector of a codec.
 *
 *   cc vectors.c $(pkg-config --cflags --libs lzcheck) -o vectors && ./vectors gzip
 */
#include <lzcheck/lzcheck.h>
#include <stdio.h>
#include <string.h>

struct tally {
  const char* codec;
  int passed;
  int failed;
};

static bool holds(const lzcheck_output* output, const void* data, size_t size) {
  return output->size == size && memcmp(output->data, data, size) == 0;
}

static bool check(const lzcheck_vector* vector, void* context) {
  struct tally* tally = context;
  /* Call your own decoder here. */
  lzcheck_output data;
  const lzcheck_status status = lzcheck_decompress(
      tally->codec, vector->stream, vector->stream_size, &vector->options, &data, NULL);
  const bool right = vector->valid
                         ? status == LZCHECK_OK && holds(&data, vector->output, vector->output_size)
                         : status == LZCHECK_BAD_DATA;
  lzcheck_free(&data);
  if (right) {
    ++tally->passed;
  } else if (vector->level != LZCHECK_MAY) {
    ++tally->failed;
    printf("%s: %s (%s)\n", vector->id, vector->description, vector->clause);
  }
  return true;
}

int main(int argc, char** argv) {
  const char text[] = "to be or not to be";
  struct tally tally = {argc > 1 ? argv[1] : "deflate", 0, 0};
  lzcheck_output stream;
  lzcheck_output data;
  lzcheck_error error;
  if (lzcheck_compress(tally.codec, text, sizeof text, NULL, &stream, &error) ||
      lzcheck_decompress(tally.codec, stream.data, stream.size, NULL, &data, &error) ||
      lzcheck_each_vector(tally.codec, false, check, &tally, &error)) {
    fprintf(stderr, "%s\n", error.message);
    return 2;
  }
  if (!holds(&data, text, sizeof text)) ++tally.failed;
  lzcheck_free(&stream);
  lzcheck_free(&data);
  printf("%d passed, %d failed\n", tally.passed, tally.failed);
  return tally.failed == 0 ? 0 : 1;
}
