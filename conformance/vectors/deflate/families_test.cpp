#include "conformance/vectors/deflate/families.hpp"

#include <gtest/gtest.h>

#include <set>

#include "conformance/io/digest.hpp"
#include "conformance/testing/corpus_test_data.hpp"
#include "conformance/testing/zlib_oracle.hpp"
#include "reference/deflate/decode.hpp"

namespace lzcheck::conformance {
namespace {

bool same(ByteView left, ByteView right) { return as_text(left) == as_text(right); }

bool is_well_formed(std::string_view id) {
  return std::ranges::count(id, '/') == 2 && id.find("--") == id.npos && !id.ends_with('-') &&
         id.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789-/") == id.npos;
}

void expect_met(const Vector& vector, const std::optional<Decoded>& decoded) {
  ASSERT_EQ(decoded.has_value(), vector.expect == Expect::accept) << vector.id;
  if (!decoded) return;
  EXPECT_TRUE(same(decoded->data, vector.output.bytes())) << vector.id;
  EXPECT_EQ(decoded->consumed, vector.stream.size() - vector.trailing) << vector.id;
}

class DeflateVectors : public testing::TestWithParam<Framing> {
 protected:
  const std::vector<Vector> vectors = deflate_vectors(GetParam());
};

TEST_P(DeflateVectors, AreDistinctAndWellNamed) {
  std::set<std::string> ids;
  std::map<std::string, std::string> streams;
  for (const Vector& vector : vectors) {
    EXPECT_TRUE(is_well_formed(vector.id)) << vector.id;
    EXPECT_EQ(codec_of(vector.id), name_of(GetParam()));
    EXPECT_TRUE(ids.insert(vector.id).second) << vector.id;
    const auto [first, is_new] =
        streams.emplace(sha256(*vector.stream.open()) + sha256(vector.dictionary), vector.id);
    EXPECT_TRUE(is_new) << vector.id << " repeats " << first->second;
  }
}

TEST_P(DeflateVectors, AreMetByZlibButForTheGreyAreas) {
  for (const Vector& vector : vectors) {
    if (vector.level == Level::may) continue;
    expect_met(vector, zlib_decode(GetParam(), vector.stream.bytes(), vector.settings()));
  }
}

TEST_P(DeflateVectors, AreMetByTheReference) {
  for (const Vector& vector : vectors) {
    if (sanitized && vector.output.size() > 100 * kibibyte) continue;
    try {
      expect_met(vector, reference::decode(GetParam(), vector.stream.bytes(), vector.settings()));
    } catch (const DataError& error) {
      EXPECT_TRUE(vector.error == error.kind()) << vector.id << ": " << error.describe();
    }
  }
}

INSTANTIATE_TEST_SUITE_P(, DeflateVectors,
                         testing::Values(Framing::deflate, Framing::zlib, Framing::gzip),
                         [](const auto& test) { return std::string(name_of(test.param)); });

}  // namespace
}  // namespace lzcheck::conformance
