#include <gtest/gtest.h>

#include "conformance/formats/deflate/testing/inflate_agreement.hpp"
#include "conformance/formats/deflate/testing/inflate_samples.hpp"
#include "conformance/formats/deflate/testing/zlib_oracle.hpp"
#include "conformance/properties/testing/buffer_agreement.hpp"
#include "conformance/properties/testing/decode_result.hpp"
#include "lzcheck/error.hpp"
#include "optimized/deflate/decode.hpp"
#include "optimized/deflate/decoder.hpp"
#include "optimized/deflate/encode.hpp"
#include "optimized/deflate/inflate/stream_reader.hpp"
#include "optimized/kernels/simd_level.hpp"
#include "support/samples/mixed_data.hpp"
#include "support/testing/corpus_test_data.hpp"
#include "support/testing/guarded_bytes.hpp"
#include "support/testing/property.hpp"

namespace lzcheck::conformance {
namespace {

int runs(int cases) { return sanitized ? cases / 8 : cases; }

std::string disagreement(const InflateSample& sample, Random& random,
                         std::uint64_t max_output = default_max_output) {
  const Settings settings = {.dictionary = sample.dictionary, .max_output = max_output};
  const Chunking chunking = random_chunking(random);
  return inflate_disagreement(sample.framing, sample.stream, settings, chunking) +
         zlib_disagreement(sample.framing, sample.stream, settings);
}

/// A case in which the stream itself shrinks, for streams that need not be valid.
PropertyCase stream_case(const InflateSample& sample, const Random& random) {
  return {sample.stream,
          [=](ByteView stream) {
            Random choices = random;
            return disagreement({sample.framing, to_bytes(stream), sample.dictionary}, choices);
          },
          std::string(name_of(sample.framing))};
}

std::string restores_the_data(ByteView data, Random& random) {
  InflateSample sample = zlib_sample(data, random);
  const Decoded expected = {to_bytes(data), sample.stream.size()};
  append(sample.stream, alphabet_noise(random.below(2) * random.below(40), 26));
  if (optimized::decode(sample.framing, sample.stream) != expected) return "other data comes back";
  return disagreement(sample, random);
}

TEST(Inflate, RestoresValidStreams) {
  EXPECT_EQ(check_on_data(runs(400), 6000, restores_the_data), "");
}

TEST(Inflate, RestoresStreamsThatSlideTheWindow) {
  EXPECT_EQ(check_on_data(runs(16), 700 * kibibyte, restores_the_data), "");
}

TEST(Inflate, AgreesOnMutatedStreams) {
  const auto generate = [](std::size_t size, Random& random) {
    InflateSample sample = zlib_sample(random_data(size, random), random);
    mutate(sample.stream, random);
    return stream_case(sample, random);
  };
  EXPECT_EQ(check_property(runs(2500), 2000, generate), "");
}

TEST(Inflate, AgreesOnEveryCut) {
  const auto property = [](ByteView data, Random& random) {
    InflateSample sample = zlib_sample(data, random);
    std::string mismatch;
    while (mismatch.empty() && !sample.stream.empty()) {
      sample.stream.pop_back();
      mismatch = disagreement(sample, random);
    }
    return mismatch;
  };
  EXPECT_EQ(check_on_data(runs(24), 400, property), "");
}

TEST(Inflate, AgreesUnderRandomCodes) {
  const auto generate = [](std::size_t size, Random& random) {
    InflateSample sample = random_code_sample(size, random);
    if (random.below(8) == 0) mutate(sample.stream, random);
    return stream_case(sample, random);
  };
  EXPECT_EQ(check_property(runs(400), 2000, generate), "");
}

TEST(Inflate, AgreesAtTheOutputLimit) {
  const auto property = [](ByteView data, Random& random) {
    InflateSample sample = zlib_sample(data, random);
    const std::size_t exact = data.size();
    const std::size_t near = exact - std::min(exact, random.below(3));
    if (random.below(4) == 0) sample.stream.resize(random.below(sample.stream.size()));
    return disagreement(sample, random, random.below(2) == 0 ? near : random.between(0, exact));
  };
  EXPECT_EQ(check_on_data(runs(500), 3000, property), "");
}

/// Runs, short periods and copies give matches that overlap and that are longer than a step, and
/// each size of block gets another width of table.
TEST(Inflate, AgreesOnTheMixedDataInBlocksOfEverySize) {
  std::vector<Bytes> kinds;
  for (const DataKind& kind : mixed_kinds) kinds.push_back(kind.make(40 * kibibyte));
  const auto generate = [&](std::size_t size, Random& random) {
    const ByteView kind = kinds[random.below(kinds.size())];
    const std::size_t start = random.below(kind.size() - size);
    InflateSample sample = zlib_sample(kind.subspan(start, size >> random.below(8)), random);
    if (random.below(3) == 0) mutate(sample.stream, random);
    return stream_case(sample, random);
  };
  EXPECT_EQ(check_property(runs(200), 30000, generate), "");
}

/// The buffer decoder writes the first 32 KiB behind its copy of the dictionary, and the rest into
/// the caller's buffer.
TEST(Inflate, GoesOnFromTheDictionaryIntoTheBuffer) {
  const Bytes text = periodic(80 * kibibyte, prose(32000));
  const Settings settings = {.dictionary = ByteView(text).first(33000)};
  const BufferCoder decode = optimized::buffer_decoder(Framing::zlib, settings);
  for (const std::size_t size : {0U, 100U, 32767U, 32768U, 32769U, 32900U, 40000U}) {
    const ByteView data = ByteView(text).subspan(33000, size);
    const Bytes stream = optimized::encode(Framing::zlib, data, settings);
    EXPECT_TRUE(run_guarded(decode, stream, size, true) == (Decoded{to_bytes(data), stream.size()}))
        << size;
    if (size == 0) continue;
    EXPECT_EQ(error_in(result_of([&] { return run_guarded(decode, stream, size - 1, true); })),
              ErrorKind::output_limit);
  }
}

/// The public decoders keep a small output in memory of their own, so this goes to the reader below
/// them.
TEST(Inflate, StaysInsideAnOutputOfTheExactSize) {
  const auto property = [](ByteView data, Random& random) {
    const InflateSample sample = zlib_sample(data, random);
    const Bytes blank(data.size());
    GuardedBytes memory(blank.size());
    for (const std::string& level : optimized::simd_levels()) {
      const optimized::ScopedSimdLevel forced(level);
      for (const auto place : {&GuardedBytes::at_end, &GuardedBytes::at_start}) {
        const ByteBuffer room = (memory.*place)(blank);
        optimized::inflate::Output output = {room.data(), room.data() + room.size()};
        Bytes padded = sample.stream;  // So that only the output's margin ends the fast loop.
        padded.resize(padded.size() + 64);
        ByteView input = padded;
        optimized::inflate::StreamReader(sample.framing, {}).read(input, true, output);
        if (!std::ranges::equal(room, data)) return "other data comes back at " + level;
      }
    }
    return std::string();
  };
  EXPECT_EQ(check_on_data(runs(300), 4000, property), "");
}

TEST(Inflate, RestoresTheCorpora) {
  SKIP_WITHOUT_CORPORA();
  for (const CorpusFile& file : corpus_files(sanitized ? 60000 : SIZE_MAX)) {
    const Bytes stream = zlib_encode(Framing::gzip, file.data);
    for (const std::string& level : optimized::simd_levels()) {
      const optimized::ScopedSimdLevel forced(level);
      EXPECT_TRUE(optimized::decode(Framing::gzip, stream).data == file.data) << file.name << level;
    }
  }
}

TEST(InflateDecoder, HandsOverTheDataBeforeAFaultAndThenKeepsThrowing) {
  Bytes stream = zlib_encode(Framing::zlib, as_bytes("abcdef"));
  stream.back() ^= 1;
  optimized::Decoder decoder(Framing::zlib);
  Bytes room(4);
  EXPECT_EQ(decoder.step(stream, room, true).produced, 4U);
  const auto second = decoder.step({}, room, true);
  EXPECT_EQ(as_text(room), "efcd");
  EXPECT_FALSE(second.finished);
  EXPECT_THROW(decoder.step({}, room, true), DataError);
  EXPECT_THROW(decoder.pull({}, true), DataError);
}

TEST(InflateDecoder, WaitsForAnotherMemberUntilTheInputEnds) {
  const Bytes member = zlib_encode(Framing::gzip, as_bytes("abc"));
  optimized::Decoder decoder(Framing::gzip);
  for (int round = 0; round < 2; ++round) {
    const auto piece = decoder.pull(member, false);
    EXPECT_EQ(as_text(piece.data), "abc");
    EXPECT_FALSE(piece.finished);
  }
  EXPECT_TRUE(decoder.pull({}, true).finished);
}

}  // namespace
}  // namespace lzcheck::conformance
