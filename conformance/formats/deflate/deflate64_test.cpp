// What is particular to Deflate64. The tests of every codec and of every framing cover the rest.

#include <gtest/gtest.h>

#include <algorithm>
#include <set>
#include <sstream>

#include "conformance/formats/deflate/testing/inflate_agreement.hpp"
#include "conformance/formats/deflate/testing/misread_matches.hpp"
#include "conformance/grading/grader.hpp"
#include "conformance/listing/assembler.hpp"
#include "conformance/properties/testing/codec_agreement.hpp"
#include "conformance/properties/testing/format_page.hpp"
#include "conformance/vectors/encoder_inputs.hpp"
#include "optimized/deflate/encode.hpp"
#include "reference/deflate/decode.hpp"
#include "reference/deflate/encode.hpp"
#include "support/io/null_sink.hpp"
#include "support/testing/corpus_test_data.hpp"
#include "support/text/escape.hpp"

namespace lzcheck::conformance {
namespace {

const Codec& deflate64() { return find_codec("deflate64"); }

/// The longest of the matches in our encoder's stream, and the first of equals.
Match longest_match_for(ByteView data) {
  struct Watcher final : reference::Observer {
    void element(const reference::Element& element) override {
      if (element.field == reference::Field::match && element.value > longest.length)
        longest = {element.value, element.distance};
    }
    Match longest;
  } watcher;
  const Bytes stream = optimized::encode(Framing::deflate64, data);
  MemorySource source(stream);
  NullSink sink;
  reference::decode(Framing::deflate64, source, sink, {}, watcher);
  return watcher.longest;
}

/// Short and long copies from all over the window and from just beyond it, among new text.
Bytes text_with_far_copies(std::size_t size, Random& random) {
  Bytes data = prose(40000, random.next());
  while (data.size() < size) {
    const std::size_t distance = random.between(1, std::min<std::size_t>(data.size(), 70000));
    for (std::size_t left = random.below(std::size_t{4} << random.below(12)); left > 0; --left)
      data.push_back(data[data.size() - distance]);
    append(data, noise(random.below(200), random.next()));
  }
  return data;
}

TEST(Deflate64Encoder, ReachesTheWholeWindowAndNoFarther) {
  for (const std::uint32_t distance : {32507U, 32768U, 32769U, 49153U, 65536U, 65537U}) {
    const Match match = longest_match_for(periodic(distance + 2000, alphabet_noise(distance, 16)));
    if (distance > 65536) {
      EXPECT_LT(match.length, 20U);
    } else {
      EXPECT_EQ(match.distance, distance);
      EXPECT_GT(match.length, 1000U) << distance;
    }
  }
}

TEST(Deflate64Encoder, JoinsMatchesUpToTheLongestLength) {
  // Position 0 is never a candidate, so two literals come first. Then 254 matches of 258 bytes fit.
  EXPECT_EQ(longest_match_for(Bytes(2 + 65538, 'a')), (Match{65538, 1}));
  EXPECT_EQ(longest_match_for(Bytes(2 + 65539, 'a')), (Match{254 * 258, 1}));
}

TEST(Deflate64Encoder, BothSidesAgreeAtTheLimitsAndWriteNothingUnportable) {
  std::size_t tried = 0;
  for (const EncoderInput& input : encoder_inputs(deflate64())) {
    if (!input.name.starts_with("far/") && !input.name.starts_with("long/")) continue;
    const Bytes data = input.data.bytes();
    const Settings settings = {.level = static_cast<int>(1 + tried++ % 9)};
    EXPECT_EQ(encode_disagreement(deflate64(), data, {.settings = settings}, 5000), "")
        << input.name;
    NullSink sink;
    const Grade graded =
        grade(deflate64(), false, deflate64().optimized.encode(data, settings), sink, {});
    EXPECT_TRUE(graded.level == Level::must && !graded.unportable && !graded.encoder_fault)
        << input.name;
  }
  EXPECT_GE(tried, 19U);
}

/// The optimized side drops old data and lets its table's entries wrap, which takes many windows.
TEST(Deflate64Encoder, BothSidesAgreeOverManyBlocks) {
  for (const int level : {1, 3, 6}) {
    Random random(static_cast<std::uint64_t>(level));
    const Bytes data = text_with_far_copies((sanitized ? 400 : 1500) * kibibyte, random);
    EXPECT_EQ(encode_disagreement(deflate64(), data, {.settings = {.level = level}}, 70001), "");
    EXPECT_LT(optimized::encode(Framing::deflate64, data, {.level = level}).size(),
              optimized::encode(Framing::deflate, data, {.level = level}).size() * 9 / 10);
  }
}

TEST(Deflate64Encoder, TakesNoDictionary) {
  const Settings settings = {.dictionary = as_bytes("preset")};
  EXPECT_THROW(reference::encode(Framing::deflate64, as_bytes("data"), settings), UsageError);
  EXPECT_THROW(optimized::encode(Framing::deflate64, as_bytes("data"), settings), UsageError);
}

/// This compares the errors' offsets and the data before them too, also at an output limit.
TEST(Deflate64Decoders, AgreeOnLongMatchesHoweverTheyAreCut) {
  Random random(1);
  std::size_t tried = 0;
  for (const Vector& vector : deflate64().vectors()) {
    const bool is_particular = vector.id.find("285") != std::string::npos ||
                               vector.id.find("/60-bit") != std::string::npos ||
                               family_of(vector.id).starts_with("long-");
    if (!is_particular || (sanitized && random.below(8) != 0)) continue;
    Settings settings;
    if (random.below(4) == 0) settings.max_output = random.below(vector.output.size() + 1);
    const Chunking chunking = {random.between(1, 40), random.between(300, 70000)};
    EXPECT_EQ(inflate_disagreement(Framing::deflate64, vector.stream.bytes(), settings, chunking),
              "")
        << vector.id;
    ++tried;
  }
  EXPECT_GE(tried, sanitized ? 20U : 300U);
}

TEST(Deflate64Vectors, ExposeEachMisreadingOfAMatch) {
  std::vector<Vector> vectors = deflate64().vectors();
  std::erase_if(vectors, [](const Vector& vector) {
    const std::string_view family = family_of(vector.id);
    return vector.error || (family != "length" && !family.starts_with("long-"));
  });
  const auto is_exposed = [&](const MatchMisreading& fault) {
    return std::ranges::any_of(
        vectors, [&](const Vector& vector) { return is_exposed_by(fault, vector.stream.bytes()); });
  };
  for (const MatchMisreading& fault : deflate64_misreadings())
    EXPECT_TRUE(is_exposed(fault)) << fault.name;
  EXPECT_FALSE(is_exposed({"none", [](Match match, unsigned) { return match; }}));
}

TEST(Deflate64Listing, NamesItsCodecAndAnUnusualSymbol) {
  const std::string blocks =
      "block fixed final\nliterals \"a\"\nmatch 65538 1\nmatch 9 65536 symbol=285\nend";
  const Bytes stream = assemble(as_bytes("codec deflate64\n" + blocks));
  EXPECT_TRUE(reference::decode(Framing::deflate64, stream).data == Bytes(65548, 'a'));
  std::ostringstream listing;
  deflate64().explain(stream, {}, listing);
  for (const char* line : {"codec deflate64", "match 65538 1", "match 9 65536 symbol=285"})
    EXPECT_NE(listing.str().find(line), std::string::npos) << listing.str();
  EXPECT_THROW(assemble(as_bytes(blocks)), ListingError);
  EXPECT_THROW(assemble(as_bytes("codec deflate64\nblock fixed\nmatch 65539 1")), ListingError);
  EXPECT_THROW(assemble(as_bytes("codec deflate64\nblock fixed\nmatch 3 65537")), ListingError);
}

TEST(Deflate64Page, HasOurEncodersExample) {
  EXPECT_EQ(missing_from_example(deflate64(), "deflate64", std::string(1000, 'a')), "");
}

/// The table's last column has the starts of ids, without the codec.
TEST(Deflate64Page, MapsEachRequirementToVectorsAndEachFamilyToARequirement) {
  std::vector<Vector> vectors = deflate64().vectors();
  for (Vector& vector : deflate64().large_vectors()) vectors.push_back(std::move(vector));
  std::set<std::string_view> unnamed;
  for (const Vector& vector : vectors) unnamed.insert(family_of(vector.id));
  const std::string page = format_page("deflate64");
  std::istringstream table(page.substr(page.find("\n## Requirements and their vectors")));
  for (std::string row; std::getline(table, row);) {
    if (!row.starts_with("| ")) continue;
    std::istringstream cell(row.substr(row.rfind(" | ")));
    for (std::string start; std::getline(cell, start, '`') && std::getline(cell, start, '`');) {
      EXPECT_TRUE(std::ranges::any_of(vectors, [&](const Vector& vector) {
        return vector.id.starts_with("deflate64/" + start);
      })) << start;
      unnamed.erase(start.substr(0, start.find('/')));
    }
  }
  for (const std::string_view family : unnamed) ADD_FAILURE() << "no requirement names " << family;
}

}  // namespace
}  // namespace lzcheck::conformance
