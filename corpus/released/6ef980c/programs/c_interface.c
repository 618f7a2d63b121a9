/* Uses every function, field and constant of lzcheck.h. Exit 1 names what no longer holds. */
#include <lzcheck/lzcheck.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define CHECK(condition) \
  if (!(condition)) fprintf(stderr, "line %d: %s\n", __LINE__, #condition), exit(1)

static const char text[] = "to be or not to be, to be or not to be";

static void round_trip(const char* codec, const lzcheck_options* options) {
  lzcheck_output stream, data;
  lzcheck_error error;
  CHECK(lzcheck_compress(codec, text, sizeof text, options, &stream, &error) == LZCHECK_OK);
  CHECK(lzcheck_decompress(codec, stream.data, stream.size, options, &data, NULL) == LZCHECK_OK);
  CHECK(data.size == sizeof text && memcmp(data.data, text, sizeof text) == 0);
  CHECK(data.consumed == stream.size && error.message[0] == '\0');
  lzcheck_free(&stream);
  lzcheck_free(&data);
  lzcheck_free(&data);
  CHECK(data.size == 0 && data.owner == NULL);
}

/* Decodes the `must` vectors until it has met 20 valid and 20 invalid ones. */
static bool visit(const lzcheck_vector* vector, void* context) {
  int* const met = context;
  lzcheck_output data;
  lzcheck_error error;
  lzcheck_status status;
  CHECK(strncmp(vector->id, "zlib/", 5) == 0 && *vector->description && *vector->clause);
  if (vector->level != LZCHECK_MUST || met[vector->valid] == 20) return true;
  status = lzcheck_decompress("zlib", vector->stream, vector->stream_size, &vector->options, &data,
                              &error);
  if (vector->valid) {
    CHECK(status == LZCHECK_OK && data.consumed == vector->consumed && !vector->multi_member);
    CHECK(data.size == vector->output_size && data.size <= vector->capacity);
    CHECK(memcmp(data.data, vector->output, data.size) == 0);
  } else {
    CHECK(status == LZCHECK_BAD_DATA && strcmp(error.kind, vector->error_kind) == 0);
  }
  lzcheck_free(&data);
  ++met[vector->valid];
  return met[0] + met[1] < 40;
}

int main(void) {
  const lzcheck_parameter window = {"window-bits", 9};
  const lzcheck_options in_order = {0, &window, 1, NULL, 0, 1000, true, true, 1};
  const lzcheck_options by_name = {
      .level = 9, .parameters = NULL, .parameter_count = 0, .dictionary = (const uint8_t*)text,
      .dictionary_size = 10, .max_output = 1000, .raw = false, .reference = false, .threads = 2};
  const lzcheck_options smallest = {.level = LZCHECK_MAX_LEVEL};
  const lzcheck_visitor visitor = visit;
  lzcheck_output output;
  lzcheck_error error;
  int met[2] = {0, 0};
  unsigned major, minor, patch;
  size_t codecs = 0;

  CHECK(LZCHECK_OK == 0 && LZCHECK_BAD_DATA == 1 && LZCHECK_BAD_USAGE == 2);
  CHECK(LZCHECK_NO_MEMORY == 3 && LZCHECK_FAILED == 4 && LZCHECK_MAX_LEVEL == 100);
  CHECK(LZCHECK_MUST == 0 && LZCHECK_SHOULD == 1 && LZCHECK_MAY == 2);
  CHECK(sscanf(lzcheck_version(), "%u.%u.%u", &major, &minor, &patch) == 3);
  CHECK(window.value == 9 && strcmp(window.name, "window-bits") == 0);

  while (lzcheck_codec_name(codecs) != NULL) round_trip(lzcheck_codec_name(codecs++), NULL);
  CHECK(codecs >= 16);
  round_trip("lzss", &in_order);
  round_trip("zlib", &by_name);
  round_trip("recycle-5", &smallest);

  CHECK(lzcheck_decompress("gzip", "\x1f\x8b", 2, NULL, &output, &error) == LZCHECK_BAD_DATA);
  CHECK(strcmp(error.kind, "truncated") == 0 && error.bit_offset == 16 && *error.message);
  CHECK(lzcheck_compress("no-such-codec", text, 1, NULL, &output, &error) == LZCHECK_BAD_USAGE);

  CHECK(lzcheck_each_vector("zlib", false, visitor, met, &error) == LZCHECK_OK);
  CHECK(met[0] == 20 && met[1] == 20);
  return 0;
}
