#include <gtest/gtest-spi.h>

#include <algorithm>
#include <map>
#include <set>

#include "lzcheck/gtest.hpp"
#include "lzcheck/lzcheck.h"
#include "support/testing/corpus_test_data.hpp"

namespace lzcheck::api_test {
namespace {

using Status = Verdict::Status;
using Result = DecodeFunction::Result;

const std::string_view text = "the rain in Spain stays mainly in the plain, in the main";

Result ours(const char* codec, ByteView stream, const Options& options = {}) {
  try {
    return decompress(codec, stream, options).data;
  } catch (const DataError&) {
    return std::nullopt;
  }
}

/// The first vector that has the property.
TestVector gzip_vector(const std::function<bool(const TestVector&)>& fits) {
  static const std::vector<TestVector> all = test_vectors("gzip");
  const auto found = std::ranges::find_if(all, fits);
  if (found == all.end()) throw std::logic_error("no such vector");
  return *found;
}

TestVector gzip_vector(Requirement level, bool valid) {
  return gzip_vector([=](const TestVector& vector) {
    return vector.level() == level && vector.valid() == valid && valid != vector.output().empty();
  });
}

TEST(Library, EveryCodecRoundTripsOnBothSidesInMemoryAndStreaming) {
  ASSERT_GT(codec_names().size(), 3U);
  for (const std::string& codec : codec_names()) {
    for (const bool raw : {false, true}) {
      const Bytes stream = compress(codec, as_bytes(text), {.raw = raw});
      EXPECT_EQ(compress(codec, as_bytes(text), {.raw = raw, .reference = true}), stream) << codec;
      EXPECT_EQ(decompress(codec, stream, {.raw = raw}), (Decoded{to_bytes(text), stream.size()}));

      Bytes streamed;
      Bytes restored;
      MemorySource data(as_bytes(text), 7);
      MemorySink to_streamed(streamed);
      compress(codec, data, to_streamed, {.raw = raw, .threads = 2});
      EXPECT_EQ(streamed, stream) << codec;
      MemorySource chunks(stream, 3);
      MemorySink to_restored(restored);
      EXPECT_EQ(decompress(codec, chunks, to_restored, {.raw = raw}), stream.size()) << codec;
      EXPECT_EQ(as_text(restored), text) << codec;
    }
  }
}

TEST(Library, HeedsAndChecksEachOption) {
  const ByteView data = as_bytes(text);
  EXPECT_NE(compress("gzip", data, {.level = 1}), compress("gzip", data, {.level = 9}));
  EXPECT_LT(compress("zlib", data, {.dictionary = data}).size(), compress("zlib", data).size());
  EXPECT_NE(compress("lzss", data, {.parameters = {{"window-bits", 5}}}), compress("lzss", data));
  EXPECT_LT(compress("LZSS", data, {.raw = true}).size(), compress("lzss", data).size());
  EXPECT_THROW(decompress("gzip", compress("gzip", data), {.max_output = 5}), DataError);
  EXPECT_THROW(compress("gzipp", data), UsageError);
  EXPECT_THROW(compress("gzip", data, {.level = 10}), UsageError);
  EXPECT_THROW(compress("lzss", data, {.threads = 0}), UsageError);
  EXPECT_THROW(compress("lzss", data, {.threads = 257}), UsageError);
}

TEST(CInterface, RoundTripsAndSaysWhereTheStreamEnds) {
  const lzcheck_parameter narrow = {"window-bits", 5};
  lzcheck_options options = {};
  options.parameters = &narrow;
  options.parameter_count = 1;
  lzcheck_output packed;
  lzcheck_error error;
  ASSERT_EQ(lzcheck_compress("lzss", text.data(), text.size(), &options, &packed, &error),
            LZCHECK_OK);
  EXPECT_STREQ(error.message, "");
  Bytes stream = to_bytes(ByteView(packed.data, packed.size));
  EXPECT_EQ(stream, compress("lzss", as_bytes(text), {.parameters = {{"window-bits", 5}}}));

  stream.push_back(1);
  lzcheck_output data;
  ASSERT_EQ(lzcheck_decompress("lzss", stream.data(), stream.size(), nullptr, &data, nullptr),
            LZCHECK_OK);
  EXPECT_EQ(as_text({data.data, data.size}), text);
  EXPECT_EQ(data.consumed, packed.size);
  for (lzcheck_output* output : {&packed, &data, &data}) lzcheck_free(output);
  lzcheck_free(nullptr);
  EXPECT_EQ(data.data, nullptr);
}

TEST(CInterface, ReportsEachFaultAndLeavesTheOutputEmpty) {
  Bytes stream = compress("gzip", as_bytes(text));
  stream[stream.size() - 8] ^= 1;
  lzcheck_output output = {stream.data(), 1, 1, &stream};
  lzcheck_error error;
  EXPECT_EQ(lzcheck_decompress("gzip", stream.data(), stream.size(), nullptr, &output, &error),
            LZCHECK_BAD_DATA);
  EXPECT_STREQ(error.kind, "checksum-mismatch");
  EXPECT_EQ(error.bit_offset, 8 * (stream.size() - 8));
  EXPECT_EQ(output.owner, nullptr);

  EXPECT_EQ(lzcheck_compress("zlip", "", 0, nullptr, &output, &error), LZCHECK_BAD_USAGE);
  EXPECT_NE(std::string(error.message).find("did you mean 'zlib'"), std::string::npos);
  EXPECT_STREQ(error.kind, "");
  const std::string long_name(1000, 'x');
  EXPECT_EQ(lzcheck_compress(long_name.c_str(), "", 0, nullptr, &output, &error),
            LZCHECK_BAD_USAGE);
  EXPECT_EQ(std::string(error.message).size(), sizeof error.message - 1);
  EXPECT_EQ(lzcheck_compress(nullptr, "", 0, nullptr, &output, &error), LZCHECK_BAD_USAGE);
  EXPECT_EQ(lzcheck_compress("zlib", nullptr, 1, nullptr, &output, &error), LZCHECK_BAD_USAGE);
  EXPECT_EQ(lzcheck_compress("zlib", "", 0, nullptr, nullptr, &error), LZCHECK_BAD_USAGE);
  EXPECT_EQ(lzcheck_each_vector("zlib", false, nullptr, nullptr, &error), LZCHECK_BAD_USAGE);
  EXPECT_EQ(lzcheck_decompress("zlib", nullptr, 0, nullptr, &output, &error), LZCHECK_BAD_DATA);
}

TEST(CInterface, NamesTheCodecsAndTheRelease) {
  std::vector<std::string> names;
  while (const char* name = lzcheck_codec_name(names.size())) names.emplace_back(name);
  EXPECT_EQ(names, codec_names());
  EXPECT_EQ(lzcheck_version(), version());
}

TEST(CInterface, EachVectorDecodesAsItSaysWithItsOwnOptions) {
  const lzcheck_visitor check = [](const lzcheck_vector* vector, void* count) {
    lzcheck_output data;
    lzcheck_error error;
    const lzcheck_status status = lzcheck_decompress("lzss", vector->stream, vector->stream_size,
                                                     &vector->options, &data, &error);
    EXPECT_EQ(status, vector->valid ? LZCHECK_OK : LZCHECK_BAD_DATA) << vector->id;
    EXPECT_STREQ(error.kind, vector->error_kind) << vector->id;
    EXPECT_EQ(as_text({data.data, data.size}), as_text({vector->output, vector->output_size}));
    EXPECT_EQ(data.consumed, vector->consumed) << vector->id;
    lzcheck_free(&data);
    ++*static_cast<std::size_t*>(count);
    return true;
  };
  for (const bool raw : {false, true}) {
    std::size_t count = 0;
    EXPECT_EQ(lzcheck_each_vector("lzss", raw, check, &count, nullptr), LZCHECK_OK);
    EXPECT_EQ(count, test_vectors("lzss", raw).size());
    EXPECT_GT(count, 20U);
  }
  int visits = 0;
  const lzcheck_visitor stop = [](const lzcheck_vector*, void* count) {
    return ++*static_cast<int*>(count) < 2;
  };
  EXPECT_EQ(lzcheck_each_vector("lzss", false, stop, &visits, nullptr), LZCHECK_OK);
  EXPECT_EQ(visits, 2);
}

TEST(Judge, WeighsEachKindOfMissByItsLevel) {
  const auto right = [](ByteView stream) { return ours("gzip", stream); };
  const auto refuses = [](ByteView) -> Result { return std::nullopt; };
  const auto accepts = [](ByteView stream) { return ours("gzip", stream).value_or(Bytes()); };
  const auto throws = [](ByteView) -> Result { throw std::out_of_range("index"); };
  const TestVector valid = gzip_vector(Requirement::must, true);
  const TestVector invalid = gzip_vector(Requirement::must, false);
  EXPECT_EQ(judge(valid, right).status, Status::pass);
  EXPECT_EQ(judge(invalid, right).status, Status::pass);
  EXPECT_EQ(judge(valid, refuses).status, Status::fail);
  EXPECT_EQ(judge(invalid, accepts).status, Status::fail);
  EXPECT_EQ(judge(invalid, throws).status, Status::fail);
  for (const auto& spoil : std::vector<std::function<void(Bytes&)>>{
           [](Bytes& data) { data.pop_back(); }, [](Bytes& data) { data.push_back(0); },
           [](Bytes& data) { data.back() ^= 1; }}) {
    Bytes data = valid.output();
    spoil(data);
    EXPECT_EQ(judge(valid, [&](ByteView) { return data; }).status, Status::fail);
  }

  const TestVector should = gzip_vector(Requirement::should, false);
  const TestVector may = gzip_vector(Requirement::may, true);
  EXPECT_EQ(judge(should, accepts).status, Status::fail);
  EXPECT_EQ(judge(should, accepts, {.strictness = Requirement::must}).status, Status::noted);
  EXPECT_EQ(judge(may, refuses).status, Status::noted);
  EXPECT_EQ(judge(may, throws).status, Status::fail);

  const TestVector members = gzip_vector(&TestVector::multi_member);
  EXPECT_EQ(judge(members, right).status, Status::pass);
  EXPECT_EQ(judge(members, right, {.single_member = true}).status, Status::skipped);

  const DecodeFunction::IntoBuffer overruns = [](const std::uint8_t*, std::size_t, std::uint8_t*,
                                                 std::size_t capacity) {
    return static_cast<std::ptrdiff_t>(capacity + 1);
  };
  EXPECT_EQ(judge(may, overruns).status, Status::fail);

  EXPECT_FATAL_FAILURE(gtest::check(gzip_vector(Requirement::must, true),
                                    [](ByteView) -> Result { return std::nullopt; }),
                       "refused a valid stream");
}

TestVector vector_named(const char* codec, std::string_view part) {
  const std::vector<TestVector> all = test_vectors(codec);
  const auto found = std::ranges::find_if(
      all, [&](const TestVector& vector) { return vector.id().find(part) != part.npos; });
  if (found == all.end()) throw std::logic_error("no such vector");
  return *found;
}

/// Our decoder of LZ4 blocks, but it wants `Spare` bytes of room after the data.
template <std::size_t Spare>
std::ptrdiff_t decode_block(const std::uint8_t* input, std::size_t size, std::uint8_t* output,
                            std::size_t capacity) {
  const Result data = ours("lz4-block", {input, size});
  if (!data || data->size() + Spare > capacity) return -1;
  return std::ranges::copy(*data, output).out - output;
}

TEST(Judge, TriesABlockInAnExactBuffer) {
  const TestVector valid = vector_named("lz4-block", "/basic/text");
  EXPECT_EQ(judge(valid, decode_block<0>).status, Status::pass);
  EXPECT_EQ(judge(valid, decode_block<1>).status, Status::fail);
}

TEST(Judge, ExcusesNoExposedMemoryAndNoFalseData) {
  const DecodeFunction::IntoBuffer idle = [](const std::uint8_t*, std::size_t, std::uint8_t*,
                                             std::size_t) { return std::ptrdiff_t{4}; };
  const Verdict verdict =
      judge(vector_named("lz4-block", "/zero-offset/"), idle, {.strictness = Requirement::must});
  EXPECT_EQ(verdict.status, Status::fail);
  EXPECT_NE(verdict.message.find("exposes old memory"), std::string::npos) << verdict.message;

  const TestVector legacy = vector_named("lz4", "/legacy/one-block");
  EXPECT_EQ(judge(legacy, [](ByteView) -> Result { return std::nullopt; }).status, Status::noted);
  EXPECT_EQ(judge(legacy, [](ByteView) { return Bytes(3); }).status, Status::fail);
}

TEST(Judge, AsksForOtherParametersOnlyWhereTheFunctionTakesThem) {
  const auto told = [](ByteView stream, const Options& options) {
    return ours("lzss", stream, options);
  };
  const auto untold = [](ByteView stream) { return ours("lzss", stream, {.raw = true}); };
  std::map<Status, int> counts;
  for (const TestVector& vector : test_vectors("lzss", true)) {
    EXPECT_EQ(judge(vector, told).status, Status::pass) << vector.id();
    ++counts[judge(vector, untold).status];
  }
  EXPECT_GT(counts[Status::pass], 0);
  EXPECT_GT(counts[Status::skipped], 0);
  EXPECT_EQ(counts[Status::fail], 0);
}

TEST(GoogleTestHelper, GivesEachVectorAValidNameOfItsOwn) {
  if (sanitized) GTEST_SKIP() << "slow; other tests build the same vectors";
  for (const std::string& codec : codec_names()) {
    for (const bool raw : {false, true}) {
      std::set<std::string> names;
      for (const TestVector& vector : test_vectors(codec, raw)) {
        const std::string name = gtest::test_name({vector, 0});
        EXPECT_EQ(name.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789_"), name.npos)
            << name;
        EXPECT_TRUE(names.insert(name).second) << name;
      }
      if (names.size() > 1000) break;  // The Deflate family has no bare payloads.
    }
  }
}

}  // namespace
}  // namespace lzcheck::api_test
