// Our decoders and zlib on the vectors. scripts/coverage runs these tests alone.

#include <gtest/gtest.h>

#include <algorithm>

#include "conformance/formats/deflate/testing/zlib_oracle.hpp"
#include "conformance/formats/deflate/vectors/families.hpp"
#include "optimized/deflate/decode.hpp"
#include "optimized/deflate/decoder.hpp"
#include "optimized/kernels/simd_level.hpp"
#include "reference/deflate/decode.hpp"
#include "support/testing/corpus_test_data.hpp"

// Only a coverage build has this.
extern "C" [[gnu::weak]] void __llvm_profile_reset_counters();

namespace lzcheck::conformance {
namespace {

using Decode = std::function<Decoded(ByteView stream, const Settings&)>;

void expect_accepted(const Vector& vector, const Decoded& decoded) {
  ASSERT_EQ(vector.expect, Expect::accept) << vector.id;
  EXPECT_TRUE(as_text(decoded.data) == as_text(vector.output.bytes())) << vector.id;
  EXPECT_EQ(decoded.consumed, vector.stream.size() - vector.trailing) << vector.id;
}

std::optional<ErrorKind> error_of(const Decode& decode, ByteView stream, const Settings& settings) {
  try {
    decode(stream, settings);
    return std::nullopt;
  } catch (const DataError& error) {
    return error.kind();
  }
}

/// Gives the optimized decoder `size` bytes of input and of output space at a time.
Decoded decode_in_steps(Framing framing, ByteView stream, const Settings& settings,
                        std::size_t size) {
  optimized::Decoder decoder(framing, settings);
  Decoded decoded;
  Bytes room(size);
  for (optimized::Decoder::Step step; !step.finished;) {
    const ByteView rest = stream.subspan(decoded.consumed);
    step = decoder.step(rest.first(std::min(size, rest.size())), room, rest.size() <= size);
    decoded.consumed += step.consumed;
    append(decoded.data, ByteView(room).first(step.produced));
  }
  return decoded;
}

class VectorsAreMet : public testing::TestWithParam<Framing> {
 protected:
  /// Building the vectors runs checksums and code construction, which must not count as covered.
  void SetUp() override {
    if (__llvm_profile_reset_counters != nullptr) __llvm_profile_reset_counters();
  }

  /// Tries each vector whose stream and output together have at most `max_size` bytes.
  void expect_met(const Decode& decode, std::size_t max_size = SIZE_MAX) const {
    // The Deflate streams are the same in each framing, so only gzip repeats the longest ones.
    const bool tries_longest = framing == Framing::gzip || framing == Framing::deflate64;
    if (!tries_longest && max_size != SIZE_MAX) max_size /= 4;
    if (sanitized) max_size = std::min(max_size, tries_longest ? 400 * kibibyte : 4 * kibibyte);
    for (const Vector& vector : vectors) {
      if (vector.stream.size() + vector.output.size() > max_size) continue;
      try {
        expect_accepted(vector, decode(vector.stream.bytes(), vector.settings()));
      } catch (const DataError& error) {
        EXPECT_TRUE(vector.error == error.kind()) << vector.id << ": " << error.describe();
      }
    }
  }

  const Framing framing = GetParam();
  const std::vector<Vector> vectors = deflate_vectors(framing);
  const Decode by_reference = [this](ByteView stream, const Settings& settings) {
    return reference::decode(framing, stream, settings);
  };
  const Decode by_optimized = [this](ByteView stream, const Settings& settings) {
    return optimized::decode(framing, stream, settings);
  };
};

TEST_P(VectorsAreMet, ByZlibExceptAtLevelMay) {
  if (framing == Framing::deflate64) GTEST_SKIP() << "zlib does not read Deflate64";
  for (const Vector& vector : vectors) {
    if (vector.level == Level::may) continue;
    const std::optional<Decoded> decoded =
        zlib_decode(framing, vector.stream.bytes(), vector.settings());
    EXPECT_EQ(decoded.has_value(), vector.expect == Expect::accept) << vector.id;
    if (decoded) expect_accepted(vector, *decoded);
  }
}

TEST_P(VectorsAreMet, ByBothSidesWhileCoverageIsMeasured) {
  if (__llvm_profile_reset_counters == nullptr) {
    GTEST_SKIP() << "for scripts/coverage; EveryCodec.BothSidesMeetEveryVector checks the same";
  }
  expect_met(by_reference);
  expect_met(by_optimized);
}

TEST_P(VectorsAreMet, ByTheOptimizedDecoderAtEachSimdLevel) {
  for (const std::string& level : optimized::simd_levels()) {
    const optimized::ScopedSimdLevel forced(level);
    expect_met(by_optimized, 400 * kibibyte);
  }
}

TEST_P(VectorsAreMet, ByTheOptimizedDecoderInChunks) {
  const auto in_steps = [&](std::size_t size) {
    return [this, size](ByteView stream, const Settings& settings) {
      return decode_in_steps(framing, stream, settings, size);
    };
  };
  expect_met(in_steps(1), 4 * kibibyte);
  expect_met(in_steps(61), 100 * kibibyte);
  expect_met(
      [&](ByteView stream, const Settings& settings) {
        Decoded decoded;
        MemorySource input(stream, 64 * kibibyte);
        MemorySink output(decoded.data);
        decoded.consumed = optimized::decode(framing, input, output, settings);
        return decoded;
      },
      8 * mebibyte);
}

TEST_P(VectorsAreMet, WithinAnExactLimitAndNotBelowIt) {
  for (const Vector& vector : vectors) {
    if (vector.error || vector.output.empty() || vector.output.size() > 2 * kibibyte) continue;
    for (const Decode& decode : {by_reference, by_optimized}) {
      Settings settings = vector.settings();
      settings.max_output = vector.output.size();
      expect_accepted(vector, decode(vector.stream.bytes(), settings));
      --settings.max_output;
      EXPECT_TRUE(error_of(decode, vector.stream.bytes(), settings) == ErrorKind::output_limit)
          << vector.id;
    }
  }
}

/// A large vector's checksum is combined from those of its repeated parts. The decoder checks it
/// against all of the data.
TEST(LargeVectors, HaveTheRightTrailerForMoreThan4GiB) {
  if (sanitized) GTEST_SKIP() << "too slow";
  struct CountingSink final : Sink {
    void write(ByteView chunk) override { size += chunk.size(); }
    std::uint64_t size = 0;
  } output;
  const std::vector<Vector> vectors = large_deflate_vectors(Framing::gzip);
  const auto vector = std::ranges::find(vectors, "gzip/large/output-past-2e32", &Vector::id);
  ASSERT_TRUE(vector != vectors.end());
  EXPECT_EQ(optimized::decode(Framing::gzip, *vector->stream.open(), output, vector->settings()),
            vector->stream.size());
  EXPECT_EQ(output.size, vector->output.size());
}

INSTANTIATE_TEST_SUITE_P(, VectorsAreMet,
                         testing::Values(Framing::deflate, Framing::zlib, Framing::gzip,
                                         Framing::deflate64),
                         [](const auto& test) { return std::string(name_of(test.param)); });

}  // namespace
}  // namespace lzcheck::conformance
