#include <gtest/gtest.h>

#include <algorithm>
#include <cstdlib>
#include <new>

#include "lzcheck/lzcheck.h"
#include "lzcheck/lzcheck.hpp"
#include "support/samples/samples.hpp"
#include "support/testing/corpus_test_data.hpp"

namespace {

thread_local std::size_t allocations = 0;

}  // namespace

// The other forms of `new` and `delete` call these. A sanitizer brings its own.
#ifdef __has_feature
#if __has_feature(address_sanitizer)
#define LZCHECK_SANITIZER_ALLOCATES
#endif
#endif
#if !defined(LZCHECK_SANITIZER_ALLOCATES) && !defined(__SANITIZE_ADDRESS__)
[[gnu::noinline]] void* operator new(std::size_t size, std::align_val_t alignment) {
  ++allocations;
  void* memory = nullptr;
  const std::size_t boundary = std::max(static_cast<std::size_t>(alignment), sizeof memory);
  if (posix_memalign(&memory, boundary, size == 0 ? 1 : size) != 0) throw std::bad_alloc();
  return memory;
}
[[gnu::noinline]] void* operator new(std::size_t size) {
  return operator new (size, std::align_val_t{__STDCPP_DEFAULT_NEW_ALIGNMENT__});
}
[[gnu::noinline]] void operator delete(void* memory) noexcept { std::free(memory); }
[[gnu::noinline]] void operator delete(void* memory, std::size_t) noexcept { std::free(memory); }
[[gnu::noinline]] void operator delete(void* memory, std::align_val_t) noexcept {
  std::free(memory);
}
#endif

namespace lzcheck::buffer_coders_test {
namespace {

TEST(BufferCoders, GiveTheOneShotBytesForEveryCodecAndSurviveErrors) {
  for (const std::string& codec : codec_names()) {
    for (const Options& options : {Options{}, Options{.raw = true}, Options{.reference = true}}) {
      SCOPED_TRACE(codec);
      Compressor compressor(codec, options);
      Decompressor decompressor(codec, options);
      for (const Bytes& data : {prose(400), Bytes(), noise(1), noise(300)}) {
        const Bytes expected = compress(codec, data, options);
        Bytes stream(expected.size() - (expected.empty() ? 0 : 1));
        if (!expected.empty()) {
          EXPECT_THROW(compressor.compress(data, stream), BufferTooSmall);
        }
        stream.resize(compressor.bound(data.size()));
        stream.resize(compressor.compress(data, stream));
        EXPECT_EQ(stream, expected);

        Bytes restored(data.size());
        if (!data.empty()) {
          EXPECT_THROW(decompressor.decompress(stream, ByteBuffer(restored).subspan(1)),
                       BufferTooSmall);
        }
        const Written written = decompressor.decompress(stream, restored);
        EXPECT_EQ(written.size, data.size());
        EXPECT_EQ(written.consumed, stream.size());
        EXPECT_EQ(restored, data);
      }
      EXPECT_EQ(compressor.bound(SIZE_MAX - 1), SIZE_MAX);
    }
  }
}

TEST(BufferCoders, TellASmallBufferFromTheLimitAndFromBadData) {
  for (const char* const codec : {"gzip", "lzss"}) {
    Bytes stream = compress(codec, prose(100));
    Bytes buffer(200);
    Decompressor limited(codec, {.max_output = 99});
    EXPECT_THROW(limited.decompress(stream, ByteBuffer(buffer).first(98)), BufferTooSmall);
    EXPECT_THROW(limited.decompress(stream, ByteBuffer(buffer).first(99)), DataError);
    EXPECT_THROW(limited.decompress(stream, buffer), DataError);
    stream.pop_back();
    EXPECT_THROW(Decompressor(codec).decompress(stream, buffer), DataError);
  }
  EXPECT_THROW(Compressor("zlip"), UsageError);
  EXPECT_THROW(Compressor("lzss", {.level = 3}), UsageError);
  EXPECT_THROW(Decompressor("gzip", {.dictionary = as_bytes("abc")}), UsageError);
}

TEST(BufferCoders, KeepTheirOwnDictionaryAndCanBeMoved) {
  const Bytes data = prose(500);
  for (const char* const codec : {"zlib", "lz4", "lz4-block"}) {
    Bytes dictionary = data;
    Compressor first_compressor(codec, {.dictionary = dictionary});
    Decompressor first_decompressor(codec, {.dictionary = dictionary});
    std::ranges::fill(dictionary, 0);
    Compressor compressor = std::move(first_compressor);
    Decompressor decompressor = std::move(first_decompressor);
    Bytes stream(compressor.bound(data.size()));
    stream.resize(compressor.compress(data, stream));
    EXPECT_EQ(stream, compress(codec, data, {.dictionary = data})) << codec;
    Bytes restored(data.size());
    decompressor.decompress(stream, restored);
    EXPECT_EQ(restored, data) << codec;
  }
}

/// What the C functions allocate in all calls but the first, which has the smallest input.
std::size_t later_allocations(const char* codec, const lzcheck_options& options) {
  static const Bytes data = medley(300 * kibibyte);
  lzcheck_compressor* compressor = nullptr;
  lzcheck_decompressor* decompressor = nullptr;
  EXPECT_EQ(lzcheck_compressor_new(codec, &options, &compressor, nullptr), LZCHECK_OK);
  EXPECT_EQ(lzcheck_decompressor_new(codec, &options, &decompressor, nullptr), LZCHECK_OK);
  Bytes stream(lzcheck_compressor_bound(compressor, data.size()));
  Bytes restored(data.size());
  std::size_t count = 0;
  for (const std::size_t size : {std::size_t{0}, std::size_t{300}, data.size(), 5 * kibibyte}) {
    lzcheck_written packed;
    lzcheck_written unpacked;
    const std::size_t before = allocations;
    lzcheck_compress_into(compressor, data.data(), size, stream.data(), stream.size(), &packed,
                          nullptr);
    lzcheck_decompress_into(decompressor, stream.data(), packed.size, restored.data(), size,
                            &unpacked, nullptr);
    if (size > 0) count += allocations - before;
    EXPECT_TRUE(as_text(restored).substr(0, unpacked.size) == as_text(data).substr(0, size));
  }
  lzcheck_compressor_free(compressor);
  lzcheck_decompressor_free(decompressor);
  return count;
}

TEST(BufferCoders, AllocateNothingAfterTheFirstCallWhereTheDocsSaySo) {
  if (sanitized) GTEST_SKIP() << "the sanitizer's allocations are not counted";
  EXPECT_GT(later_allocations("lzss", {}), 0U);
  for (const char* const codec :
       {"deflate", "zlib", "gzip", "deflate64", "lz4", "lz4-block", "snappy", "snappy-framed"}) {
    EXPECT_EQ(later_allocations(codec, {}), 0U) << codec;
  }
  const Bytes dictionary = prose(40000);
  lzcheck_options options = {};
  options.dictionary = dictionary.data();
  options.dictionary_size = dictionary.size();
  for (options.level = 1; options.level <= 9; ++options.level) {
    EXPECT_EQ(later_allocations("zlib", options), 0U) << options.level;
  }
}

TEST(BufferCoders, ReportEachFaultInC) {
  lzcheck_error error;
  lzcheck_compressor* compressor = nullptr;
  lzcheck_decompressor* decompressor = nullptr;
  ASSERT_EQ(lzcheck_compressor_new("zlib", nullptr, &compressor, &error), LZCHECK_OK);
  ASSERT_EQ(lzcheck_decompressor_new("zlib", nullptr, &decompressor, &error), LZCHECK_OK);
  const Bytes stream = compress("zlib", as_bytes("abc"));
  char buffer[3];
  lzcheck_written written = {1, 1};
  const auto decode = [&](std::size_t size, void* into, std::size_t capacity) {
    return lzcheck_decompress_into(decompressor, stream.data(), size, into, capacity, &written,
                                   &error);
  };
  EXPECT_EQ(decode(stream.size(), buffer, 2), LZCHECK_BUFFER_TOO_SMALL);
  EXPECT_STREQ(error.message, "the data is longer than the buffer, whose size is 2");
  EXPECT_EQ(written.size + written.consumed, 0U);
  EXPECT_EQ(decode(stream.size(), nullptr, 0), LZCHECK_BUFFER_TOO_SMALL);
  EXPECT_EQ(decode(stream.size(), nullptr, 3), LZCHECK_BAD_USAGE);
  EXPECT_EQ(decode(stream.size() - 1, buffer, 3), LZCHECK_BAD_DATA);
  EXPECT_STREQ(error.kind, "truncated");
  EXPECT_EQ(decode(stream.size(), buffer, 3), LZCHECK_OK);
  EXPECT_STREQ(error.message, "");
  EXPECT_EQ(written.consumed, stream.size());
  EXPECT_EQ(lzcheck_compress_into(compressor, "abc", 3, buffer, 3, &written, &error),
            LZCHECK_BUFFER_TOO_SMALL);
  EXPECT_EQ(lzcheck_compress_into(nullptr, "", 0, buffer, 3, &written, &error), LZCHECK_BAD_USAGE);
  EXPECT_EQ(lzcheck_compress_into(compressor, "", 0, buffer, 3, nullptr, &error),
            LZCHECK_BAD_USAGE);
  EXPECT_EQ(lzcheck_compressor_bound(nullptr, 3), 0U);

  lzcheck_compressor_free(compressor);
  lzcheck_decompressor_free(decompressor);
  EXPECT_EQ(lzcheck_compressor_new("zlip", nullptr, &compressor, &error), LZCHECK_BAD_USAGE);
  EXPECT_EQ(compressor, nullptr);
  EXPECT_EQ(lzcheck_decompressor_new("zlib", nullptr, nullptr, &error), LZCHECK_BAD_USAGE);
  lzcheck_compressor_free(nullptr);
}

}  // namespace
}  // namespace lzcheck::buffer_coders_test
