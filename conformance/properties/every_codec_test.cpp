#include <gtest/gtest.h>

#include <algorithm>
#include <functional>
#include <set>
#include <sstream>

#include "conformance/listing/assembler.hpp"
#include "conformance/listing/listing.hpp"
#include "conformance/properties/testing/codec_agreement.hpp"
#include "conformance/properties/testing/codec_cases.hpp"
#include "conformance/properties/testing/decode_result.hpp"
#include "conformance/vectors/catalog.hpp"
#include "support/testing/corpus_test_data.hpp"
#include "support/testing/property.hpp"

namespace lzcheck::conformance {
namespace {

constexpr int runs = sanitized ? 12 : 60;

std::optional<ErrorKind> error_of(const Codec& codec, ByteView stream, const Coding& coding) {
  return error_in(result_of([&] { return decompress(codec, stream, coding); }));
}

/// The values of `Coding::raw` that give different streams.
std::vector<bool> raw_choices(const Codec& codec) {
  return codec.uses_container() ? std::vector{false, true} : std::vector{false};
}

/// Whether a side decodes the vector quickly enough for a test that runs on every change.
bool is_quick(const Codec& codec, const Vector& vector, Side side) {
  const std::uint64_t size = vector.stream.size() + vector.output.size();
  if (side == Side::optimized) return !sanitized || size <= 4 * mebibyte;
  if (vector.output.size() <= 2 * kibibyte) return true;
  // A slow reference reads a long payload once, bare, and not under the sanitizers.
  if (codec.traits.reference_is_slow) {
    return !sanitized && (vector.has(Flag::raw) || !codec.uses_container());
  }
  return !sanitized || size <= 100 * kibibyte;
}

bool is_well_formed(std::string_view id) {
  return id.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789-/") == id.npos &&
         id.find("--") == id.npos && !id.ends_with('-');
}

class EveryCodec : public testing::TestWithParam<std::size_t> {
 protected:
  const Codec& codec_ = all_codecs()[GetParam()];
};

TEST_P(EveryCodec, BothSidesWriteTheSameBytesAndReadThem) {
  EXPECT_EQ(check_property(runs, 2000, std::bind_front(round_trip_case, std::cref(codec_))), "");
}

TEST_P(EveryCodec, BothSidesAgreeOnTheSmallCorpusFiles) {
  SKIP_WITHOUT_CORPORA();
  for (const CorpusFile& file : corpus_files(full_run() ? SIZE_MAX : sanitized ? 4000 : 22000)) {
    EXPECT_EQ(encode_disagreement(codec_, file.data, {.raw = true}, 4096), "") << file.name;
  }
}

TEST_P(EveryCodec, BothSidesAgreeOnDamagedStreams) {
  EXPECT_EQ(check_property(3 * runs, 600, std::bind_front(damaged_stream_case, std::cref(codec_))),
            "");
}

TEST_P(EveryCodec, NoCutStreamPassesForTheWhole) {
  for (const bool raw : raw_choices(codec_)) EXPECT_EQ(misread_cut(codec_, prose(150), raw), "");
}

TEST_P(EveryCodec, TheOutputLimitIsExact) {
  // Fast paths take several literals at once, so the limit falls at each place among them.
  for (std::size_t literals = 0; literals <= 12; ++literals) {
    SCOPED_TRACE(literals);
    Bytes data = periodic(literals == 0 ? 3000 : 300, prose(200));
    append(data, noise(literals));
    for (const bool raw : raw_choices(codec_)) {
      const Bytes stream = compress(codec_, data, {.raw = raw});
      for (const Side side : {Side::reference, Side::optimized}) {
        EXPECT_EQ(error_of(codec_, stream, {side, raw, 1, {.max_output = data.size()}}),
                  std::nullopt);
        EXPECT_EQ(error_of(codec_, stream, {side, raw, 1, {.max_output = data.size() - 1}}),
                  ErrorKind::output_limit);
      }
    }
  }
}

TEST_P(EveryCodec, VectorsAreNamedAndDescribed) {
  std::set<std::string> ids;
  std::set<Expect> expectations;
  // The container's large vectors take seconds to build.
  for (const Vector& vector : every_vector_of(codec_, !codec_.uses_container())) {
    EXPECT_TRUE(ids.insert(vector.id).second) << vector.id;
    EXPECT_TRUE(is_well_formed(vector.id)) << vector.id;
    EXPECT_EQ(codec_of(vector.id), codec_.name);
    EXPECT_GE(std::ranges::count(vector.id, '/'), vector.has(Flag::raw) ? 3 : 2) << vector.id;
    EXPECT_FALSE(vector.description.empty() || vector.clause.empty()) << vector.id;
    EXPECT_TRUE(vector.trailing == 0 || marks_its_end(codec_, vector.has(Flag::raw))) << vector.id;
    expectations.insert(vector.expect);
  }
  EXPECT_EQ(expectations.size(), 2U);
}

TEST_P(EveryCodec, BothSidesMeetEveryVector) {
  for (const Vector& vector : every_vector_of(codec_, false)) {
    SCOPED_TRACE(vector.id);
    const Bytes stream = vector.stream.bytes();
    for (const Side side : {Side::reference, Side::optimized}) {
      if (!is_quick(codec_, vector, side)) continue;
      const Coding coding = {side, vector.has(Flag::raw), 1, vector.settings()};
      if (vector.expect == Expect::reject) {
        EXPECT_EQ(error_of(codec_, stream, coding), vector.error.value());
      } else {
        EXPECT_TRUE(decompress(codec_, stream, coding) ==
                    (Decoded{vector.output.bytes(), stream.size() - vector.trailing}));
      }
    }
  }
}

TEST_P(EveryCodec, TheListingOfAVectorAssemblesToIt) {
  const std::uint64_t largest =
      (codec_.traits.reference_is_slow ? 2 : 200) * kibibyte / (sanitized ? 10 : 1);
  std::size_t listed = 0;
  for (const Vector& vector : every_vector_of(codec_, false)) {
    if (vector.stream.size() + vector.output.size() > largest) continue;
    const Bytes stream = vector.stream.bytes();
    std::ostringstream listing;
    try {
      write_listing(codec_, vector.has(Flag::raw), stream, vector.settings(), listing);
      EXPECT_EQ(listing.str().find("# INVALID"), std::string::npos) << vector.id;
    } catch (const DataError& error) {
      EXPECT_NE(listing.str().find(error.describe()), std::string::npos) << vector.id;
    }
    ASSERT_EQ(assemble(as_bytes(listing.str())), stream) << vector.id;
    ++listed;
  }
  EXPECT_GT(listed, 10U);
}

INSTANTIATE_TEST_SUITE_P(, EveryCodec, testing::Range(std::size_t{0}, all_codecs().size()),
                         [](const auto& test) {
                           std::string name = all_codecs()[test.param].name;
                           std::ranges::replace(name, '-', '_');
                           return name;
                         });

}  // namespace
}  // namespace lzcheck::conformance
