#include <gtest/gtest.h>

#include <algorithm>

#include "conformance/formats/deflate/testing/zlib_oracle.hpp"
#include "research/channel/capacity_report.hpp"
#include "research/channel/carrier.hpp"
#include "research/channel/protected_header.hpp"
#include "research/channel/reed_solomon.hpp"
#include "research/channel/testing/channel_agreement.hpp"
#include "research/channel/vectors/channel_vectors.hpp"
#include "support/io/digest.hpp"
#include "support/io/input_file.hpp"
#include "support/testing/property.hpp"
#include "support/text/escape.hpp"

namespace lzcheck::research::channel {
namespace {

using conformance::Side;
using conformance::zlib_encode;

constexpr ChannelMethod both_methods[] = {ChannelMethod::distance, ChannelMethod::length};

Bytes any_text(std::size_t size, Random& random) {
  const std::uint64_t seed = random.next();
  switch (random.below(5)) {
    case 0:
      return alphabet_noise(size, random.between(1, 20), seed);
    case 1:
      return broken_runs(size, random.between(1, 300), seed);
    case 2:
      return periodic(size, noise(random.between(1, 300), seed));
    case 3:
      return prose(size, seed);
    default:
      return medley(size, seed);
  }
}

std::string on_texts(int runs, std::size_t largest,
                     const std::function<std::string(ByteView, Random&)>& property) {
  return check_on_data(runs, largest, property, any_text);
}

/// A coded block, a stored one and a coded one, with few matches so that the reference is quick.
Bytes three_kinds_of_block() {
  Bytes data = periodic(40000, noise(97, 1));
  append(data, noise(70000, 2));
  append(data, prose(3000));
  return data;
}

/// Enough choices to sign or protect, in a file of some 300 bytes.
Bytes small_file_text() {
  Bytes data(5000, 'a');
  append(data, prose(300));
  return data;
}

TEST(Channel, CountsThePapersExample) {
  for (const Side side : {Side::reference, Side::optimized}) {
    const ChannelCapacity found = capacity(as_bytes("0abc1abc2abc3"), side);
    EXPECT_EQ(found, (ChannelCapacity{{{1, 1}, {2, 1}}, 1, 0}));
    EXPECT_EQ(information_bits(found), 1.0);
  }
}

TEST(Channel, WritesTheExamplesOfTheFormatPage) {
  const ByteView text = as_bytes("0abcd1abcd2abcd3abcd4abcd5abcd6abcd7abcd8abcd9");
  for (const Side side : {Side::reference, Side::optimized}) {
    const auto stream_of = [&](ChannelMethod method) {
      return hex(backend(side).embed(text, method, Bytes{0x4B}).stream);
    };
    EXPECT_EQ(capacity(text, side).distance_bits, 15U);
    EXPECT_EQ(stream_of(ChannelMethod::distance),
              "33484c4a4e31041146209631886502224c41626620c21c445880084b00");
    EXPECT_EQ(stream_of(ChannelMethod::length),
              "33484c4a4e31041229464022c51844980089145310610622cc81448a0588b00400");
  }
}

TEST(Channel, CarriesAnyMessageUpToItsCapacity) {
  for (const ChannelMethod method : both_methods) {
    const auto property = [&](ByteView data, Random& random) {
      return hiding_fault(data, method, random);
    };
    EXPECT_EQ(on_texts(40, 5000, property), "");
  }
}

TEST(Channel, SignsAnyText) { EXPECT_EQ(on_texts(40, 5000, signing_fault), ""); }

TEST(Channel, ProtectsAnyText) { EXPECT_EQ(on_texts(16, 12000, protection_fault), ""); }

TEST(Channel, MendsSegmentsOfAnySize) { EXPECT_EQ(on_texts(80, 2500, small_segments_fault), ""); }

// A run has more choices than the parity needs, so each record is placed as late as it can be.
TEST(Channel, PlacesRecordsRightBeforeTheirSegments) {
  Random random(3);
  for (int round = 0; round < 20; ++round) {
    const Bytes data = periodic(random.between(6000, 12000), noise(random.between(1, 4)));
    EXPECT_EQ(small_segments_fault(data, random), "");
  }
}

TEST(Channel, GoesAcrossBlocks) {
  const Bytes data = three_kinds_of_block();
  Random random(1);
  for (const ChannelMethod method : both_methods) EXPECT_EQ(hiding_fault(data, method, random), "");
  EXPECT_EQ(small_segments_fault(data, random), "");
}

// Each short match has thousands of copies, and one block has more than the optimized side keeps.
TEST(Channel, CopesWithCrowdedMatches) {
  Bytes data = periodic(24000, as_bytes("abcd"));
  for (unsigned byte = 0; byte < 220; ++byte) {
    const auto other = static_cast<std::uint8_t>(byte + 102);
    append(data, Bytes{other, 'a', 'b', 'c', other});
  }
  Random random(2);
  EXPECT_EQ(hiding_fault(data, ChannelMethod::distance, random), "");
  EXPECT_EQ(small_segments_fault(data, random), "");
}

TEST(Channel, ReadsTheFilesOfOtherEncodersAlike) {
  const auto property = [](ByteView data, Random& random) -> std::string {
    Bytes file = zlib_encode(
        Framing::gzip, data,
        {.level = static_cast<int>(random.below(10)), .flush_every = random.between(50, 3000)});
    if (read_with("reveal", file, {}, {}).error != "no-message") return "a message from nowhere";
    if (random.below(2) == 0) file[random.below(file.size())] ^= 0x10;
    return reading_fault(file, as_bytes("key"), 4000);
  };
  EXPECT_EQ(on_texts(40, 3000, property), "");
}

TEST(Channel, RefusesEveryChangeOfOneBitInASignedFile) {
  const ByteView key = as_bytes("key");
  Bytes file = sign(small_file_text(), key);
  ASSERT_EQ(read_with("check", file, key, {}).error, "");
  for (std::size_t bit = 0; bit < 8 * file.size(); ++bit) {
    file[bit / 8] ^= static_cast<std::uint8_t>(1U << bit % 8);
    EXPECT_NE(read_with("check", file, key, {}).error, "") << "bit " << bit;
    file[bit / 8] ^= static_cast<std::uint8_t>(1U << bit % 8);
  }
}

TEST(Channel, MendsEachByteOfAProtectedFile) {
  const Bytes data = small_file_text();
  Bytes file = protect(data, 1);
  for (std::size_t at = 0; at < file.size(); ++at) {
    file[at] ^= 0xFF;
    EXPECT_EQ(repair(file), (Repaired{data, 1, 1})) << "byte " << at;
    file[at] ^= 0xFF;
  }
}

TEST(Channel, MendsAHeaderThatDamageHasMadeAnotherGoodOne) {
  const Bytes data = prose(3000);
  Bytes file = protect(data, 16);
  const auto body_size = static_cast<std::uint32_t>(file.size() - ProtectedHeader::size(1));
  const Bytes first_bits = to_bytes(ByteView(file).subspan(22, ProtectedHeader::room(1)));
  std::ranges::copy(ProtectedHeader{1, 1, body_size, first_bits}.bytes(), file.begin());
  ASSERT_TRUE(ProtectedHeader::read(file, 1));
  EXPECT_EQ(repair(file).data, data);
}

TEST(Channel, TrustsNoDataThatFailsItsDigest) {
  const Bytes data = prose(3000);
  const auto file_with = [&](const Bytes& digest) {
    SegmentParity code(4, segment_size);
    const ProtectedBody body =
        backend(Side::optimized).protect(data, gzip_trailer(data, Side::optimized), digest, code);
    Bytes file = ProtectedHeader{1, 4, static_cast<std::uint32_t>(body.bytes.size()),
                                 packed_at_end(body.left_over, ProtectedHeader::room(4))}
                     .bytes();
    append(file, body.bytes);
    return file;
  };
  Bytes digest = short_digest(data, 16);
  EXPECT_EQ(file_with(digest), protect(data, 4));
  digest.back() ^= 0x80;
  EXPECT_EQ(read_with("repair", file_with(digest), {}, {}).error, "beyond-repair");
}

TEST(Channel, RefusesChoicesThatComeTooLate) {
  Bytes early = prose(20000);
  Bytes late = noise(12000);
  append(early, noise(12000));
  append(late, prose(20000));
  EXPECT_EQ(repair(protect(early)).data, early);
  EXPECT_EQ(outcome_of([&] { return protect(late); }).error, "too-few-choices");
}

// The format page's definition, with no library: a codeword's polynomial is 0 at x, x^2, ... x^2t.
TEST(Channel, ParityHasTheStatedRoots) {
  const auto times_x = [](unsigned value) { return value << 1 ^ (value >= 0x800 ? 0x1053U : 0); };
  const Bytes segment = noise(segment_size);
  std::vector<unsigned> word(segment.begin(), segment.end());
  const Bytes parity = SegmentParity(3, segment_size).parity(segment);
  for (std::size_t i = 0; i < 9; i += 3) {
    word.push_back(parity.at(i) + 256U * (parity.at(i + 1) % 16U));
    word.push_back(parity.at(i + 1) / 16U + 16U * parity.at(i + 2));
  }
  for (unsigned power = 0; power <= 7; ++power) {
    unsigned value = 0;
    for (const unsigned symbol : word) {
      for (unsigned i = 0; i < power; ++i) value = times_x(value);
      value ^= symbol;
    }
    EXPECT_EQ(value == 0, power >= 1 && power <= 6) << power;
  }
}

// Too large to store. `check` rewrites a file to judge it, so these bytes can never change.
TEST(Channel, KeepsTheBytesOfLongFiles) {
  Bytes data = prose(150000);
  append(data, three_kinds_of_block());
  append(data, medley(100000));
  const auto pin = [](const Bytes& file) { return sha256(file).substr(0, 16); };
  EXPECT_EQ(pin(hide(data, noise(3000), ChannelMethod::distance)), "51ef357bddbe14fb");
  EXPECT_EQ(pin(hide(data, noise(2800), ChannelMethod::length)), "bd38c3cc06042d2e");
  EXPECT_EQ(pin(sign(data, as_bytes("key"))), "6e9059176e0cf311");
  const Bytes file = protect(data);
  EXPECT_EQ(pin(file), "5e7504878d20cc16");
  EXPECT_EQ(repair(file).data, data);
}

class ChannelVectors : public testing::TestWithParam<Side> {};

TEST_P(ChannelVectors, AreTheStoredFilesAndGetTheirVerdicts) {
  for (const ChannelVector& vector : channel_vectors(GetParam())) {
    const Bytes stored = read_file("corpus/channel/" + vector.id + ".gz");
    EXPECT_TRUE(stored == vector.file) << vector.id;
    const Outcome outcome = read_with(vector.command(), stored, vector.key, {GetParam()});
    EXPECT_EQ(outcome.error, vector.error) << vector.id;
    EXPECT_TRUE(outcome.output == vector.output) << vector.id;
  }
}

INSTANTIATE_TEST_SUITE_P(Sides, ChannelVectors, testing::Values(Side::reference, Side::optimized),
                         [](const auto& info) { return std::string(name_of(info.param)); });

}  // namespace
}  // namespace lzcheck::research::channel
