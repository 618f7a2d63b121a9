#include <gtest/gtest.h>

#include <algorithm>

#include "conformance/faults/testing/faulty_decoder.hpp"
#include "conformance/registry.hpp"
#include "conformance/testing/corpus_test_data.hpp"

namespace lzcheck::conformance::faults {
namespace {

/// The vectors that can fail a subject, quickest first.
std::vector<Vector> binding_vectors(Framing framing) {
  std::vector<Vector> vectors = find_codec(name_of(framing)).vectors();
  std::erase_if(vectors, [](const Vector& vector) { return vector.level == Level::may; });
  std::ranges::stable_sort(vectors, {}, [](const Vector& vector) {
    return vector.stream.size() + vector.output.size();
  });
  return vectors;
}

/// Judges only what a pipe shows: acceptance and output.
bool meets(Fault fault, Framing framing, const Vector& vector) {
  const std::optional<Bytes> data =
      faulty_decode(fault, framing, vector.stream.bytes(), vector.dictionary);
  return vector.expect == Expect::accept ? data == vector.output.bytes() : !data;
}

class PlantedFaults : public testing::TestWithParam<Framing> {
  void SetUp() override {
    if (sanitized) GTEST_SKIP() << "slow, and it runs no code of the product but the vectors";
  }
};

TEST_P(PlantedFaults, WithoutAFaultEveryVectorIsMet) {
  for (const Vector& vector : binding_vectors(GetParam())) {
    EXPECT_TRUE(meets(Fault::none, GetParam(), vector)) << vector.id;
  }
}

/// A pipe carries no dictionary, so only a fault that concerns one may need one to show.
const Vector* first_miss(const PlantedFault& planted, Framing framing,
                         const std::vector<Vector>& vectors) {
  const bool concerns_dictionary = planted.name.find("dict") != std::string_view::npos;
  const auto miss = std::ranges::find_if(vectors, [&](const Vector& vector) {
    return (concerns_dictionary || vector.dictionary.empty()) &&
           !meets(planted.fault, framing, vector);
  });
  return miss == vectors.end() ? nullptr : &*miss;
}

TEST_P(PlantedFaults, EachIsCaught) {
  const std::vector<Vector> vectors = binding_vectors(GetParam());
  const std::vector<Vector> in_gzip = binding_vectors(Framing::gzip);
  for (const PlantedFault& planted : planted_faults) {
    if (planted.framing != GetParam()) continue;
    const Vector* const miss = first_miss(planted, GetParam(), vectors);
    EXPECT_NE(miss, nullptr) << planted.name << " survives";
    // A missing check must not hide behind a checksum that happens to refuse the stream.
    if (GetParam() == Framing::deflate && miss != nullptr && miss->error &&
        miss->error != ErrorKind::truncated) {
      EXPECT_NE(first_miss(planted, Framing::gzip, in_gzip), nullptr)
          << planted.name << " survives in gzip";
    }
  }
}

INSTANTIATE_TEST_SUITE_P(, PlantedFaults,
                         testing::Values(Framing::deflate, Framing::zlib, Framing::gzip),
                         [](const auto& test) { return std::string(name_of(test.param)); });

}  // namespace
}  // namespace lzcheck::conformance::faults
