/* lzcheck's codecs and test vectors, for C99: docs/library.md. Any number of threads may call at
 * once. No function prints or exits. */
#ifndef LZCHECK_LZCHECK_H
#define LZCHECK_LZCHECK_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef enum lzcheck_status {
  LZCHECK_OK = 0,
  LZCHECK_BAD_DATA = 1,  /* The stream is invalid, or its data would exceed max_output. */
  LZCHECK_BAD_USAGE = 2, /* No such codec, level or parameter; a null pointer. */
  LZCHECK_NO_MEMORY = 3,
  LZCHECK_FAILED = 4,          /* Anything that has no status of its own. */
  LZCHECK_BUFFER_TOO_SMALL = 5 /* The call may be repeated with a larger buffer. */
} lzcheck_status;

/* The details of a failure. Each function fills in its `error` argument, which may be null. */
typedef struct lzcheck_error {
  const char* kind;    /* For bad data, a stable name such as "distance-too-far"; otherwise "". */
  uint64_t bit_offset; /* For bad data, where the faulty field starts. */
  char message[256];   /* For a person to read; "" after success. */
} lzcheck_error;

typedef struct lzcheck_parameter {
  const char* name; /* As `lzcheck codecs --long` lists it. */
  uint32_t value;
} lzcheck_parameter;

enum { LZCHECK_MAX_LEVEL = 100 }; /* `--level max` */

/* Zero is the default of each field, and a null pointer stands for all the defaults. */
typedef struct lzcheck_options {
  int level;
  const lzcheck_parameter* parameters; /* A container's header overrides these on decoding. */
  size_t parameter_count;
  const uint8_t* dictionary; /* A preset dictionary, if the codec takes one. */
  size_t dictionary_size;
  uint64_t max_output; /* Decoders refuse to write more than this. The default is 1 GiB. */
  bool raw;            /* Write or read the bare payload, without lzcheck's container. */
  bool reference;      /* Use the slow reference implementation. The output is the same. */
  unsigned threads;    /* Container frames coded in parallel, up to 256. Same output. */
} lzcheck_options;

/* Bytes that lzcheck allocated. After a failure it is empty. */
typedef struct lzcheck_output {
  const uint8_t* data; /* Never null after success. */
  size_t size;
  size_t consumed; /* Input bytes read. If fewer than were given, other bytes follow the stream. */
  void* owner;     /* Private. */
} lzcheck_output;

/* This release, as "MAJOR.MINOR.PATCH". */
const char* lzcheck_version(void);

/* The name of a codec, counting from 0; null past the last. */
const char* lzcheck_codec_name(size_t index);

lzcheck_status lzcheck_compress(const char* codec, const void* data, size_t size,
                                const lzcheck_options* options, lzcheck_output* output,
                                lzcheck_error* error);
lzcheck_status lzcheck_decompress(const char* codec, const void* stream, size_t size,
                                  const lzcheck_options* options, lzcheck_output* output,
                                  lzcheck_error* error);

/* Releases the bytes and empties `output`. Doing it twice is harmless. */
void lzcheck_free(lzcheck_output* output);

/* These code one input after another into the caller's buffer, which must not overlap the input.
 * They give the same bytes as the functions above, and may change any byte of the buffer.
 * docs/library.md says for which codecs they allocate nothing. Each has its own copy of the options
 * and the dictionary, stays usable after an error, and serves one thread at a time. */
typedef struct lzcheck_compressor lzcheck_compressor;
typedef struct lzcheck_decompressor lzcheck_decompressor;

/* What a call did. After a failure both are 0. */
typedef struct lzcheck_written {
  size_t size;     /* Output bytes, at the start of the buffer. */
  size_t consumed; /* As in lzcheck_output. */
} lzcheck_written;

/* After a failure the result is null. Freeing null is harmless. */
lzcheck_status lzcheck_compressor_new(const char* codec, const lzcheck_options* options,
                                      lzcheck_compressor** compressor, lzcheck_error* error);
lzcheck_status lzcheck_decompressor_new(const char* codec, const lzcheck_options* options,
                                        lzcheck_decompressor** decompressor, lzcheck_error* error);
void lzcheck_compressor_free(lzcheck_compressor* compressor);
void lzcheck_decompressor_free(lzcheck_decompressor* decompressor);

/* A capacity that is enough for any data of this size, or SIZE_MAX if there is none. It is 0 for a
 * null compressor. */
size_t lzcheck_compressor_bound(const lzcheck_compressor* compressor, size_t size);

/* A capacity below the bound may be refused as too small even if the stream would fit. */
lzcheck_status lzcheck_compress_into(lzcheck_compressor* compressor, const void* data, size_t size,
                                     void* buffer, size_t capacity, lzcheck_written* written,
                                     lzcheck_error* error);

/* The data's exact size is enough. Longer data is LZCHECK_BUFFER_TOO_SMALL, unless the capacity is
 * max_output or more: then it is LZCHECK_BAD_DATA. */
lzcheck_status lzcheck_decompress_into(lzcheck_decompressor* decompressor, const void* stream,
                                       size_t size, void* buffer, size_t capacity,
                                       lzcheck_written* written, lzcheck_error* error);

/* How strongly a vector's result is required, strongest first. Good decoders differ at MAY. */
typedef enum lzcheck_level { LZCHECK_MUST, LZCHECK_SHOULD, LZCHECK_MAY } lzcheck_level;

/* One stream, and what a decoder has to do with it. Its own pointers are never null. */
typedef struct lzcheck_vector {
  const char* id; /* Stable: "deflate/basic/stored". */
  const char* description;
  const char* clause; /* What the expectation rests on: "RFC 1951, 3.2.5". */
  lzcheck_level level;
  bool valid;        /* True if a decoder has to accept the stream, false if it has to reject it. */
  bool multi_member; /* The verdict depends on reading past the first member or frame. */
  const uint8_t* stream;
  size_t stream_size;
  const uint8_t* output; /* The data of a valid stream. */
  size_t output_size;
  size_t consumed;         /* A valid stream's size, without the other bytes that may follow it. */
  const char* error_kind;  /* The fault of an invalid stream; otherwise "". */
  size_t capacity;         /* An output buffer size that rules out rejection for lack of space. */
  lzcheck_options options; /* The dictionary, parameters and `raw` to decode with. */
} lzcheck_vector;

/* Returns true to continue with the next vector. `vector` is valid only during the call. */
typedef bool (*lzcheck_visitor)(const lzcheck_vector* vector, void* context);

/* Visits the vectors of `lzcheck verify --codec CODEC`, or with `raw` those of `--raw`. */
lzcheck_status lzcheck_each_vector(const char* codec, bool raw, lzcheck_visitor visit,
                                   void* context, lzcheck_error* error);

#ifdef __cplusplus
}
#endif

#endif
