#include <gtest/gtest.h>

#include <algorithm>

#include "conformance/formats/deflate/faults/testing/faulty_decoder.hpp"
#include "conformance/formats/deflate/vectors/families.hpp"
#include "support/testing/corpus_test_data.hpp"

namespace lzcheck::conformance::faults {
namespace {

constexpr std::uint64_t short_size = 40 * kibibyte;

std::uint64_t size_of(const Vector& vector) { return vector.stream.size() + vector.output.size(); }

/// The `must` and `should` vectors, smallest first.
std::vector<Vector> required_vectors(Framing framing) {
  std::vector<Vector> vectors = deflate_vectors(framing);
  std::erase_if(vectors, [](const Vector& vector) { return vector.level == Level::may; });
  std::ranges::stable_sort(vectors, {}, size_of);
  return vectors;
}

/// Checks only what a command shows, without an adapter: whether it accepts, and its output.
bool passes(Fault fault, Framing framing, const Vector& vector) {
  const std::optional<Bytes> data =
      faulty_decode(fault, framing, vector.stream.bytes(), vector.dictionary);
  return vector.expect == Expect::accept ? data == vector.output.bytes() : !data;
}

class PlantedFaults : public testing::TestWithParam<Framing> {
  void SetUp() override {
    if (sanitized) GTEST_SKIP() << "slow, and it runs no code of the product but the vectors";
  }
};

TEST_P(PlantedFaults, WithoutAFaultTheShortVectorsPass) {
  for (const Vector& vector : required_vectors(GetParam())) {
    if (size_of(vector) > short_size) break;
    EXPECT_TRUE(passes(Fault::none, GetParam(), vector)) << vector.id;
  }
}

/// Part of the ids of the vectors to try first, for a fault that only long vectors show. It only
/// saves time: all other vectors are tried after these.
std::string_view shortcut(Fault fault) {
  switch (fault) {
    case Fault::distance_checked_against_position_of_24_bits:
    case Fault::match_across_1_mib_flush_restarts:
      return "/scale/output-";
    case Fault::output_size_of_24_bits:
    case Fault::ratio_above_1024_refused:
      return "/scale/highest-ratio";
    case Fault::many_empty_blocks_refused:
    case Fault::block_count_of_16_bits:
    case Fault::symbol_count_of_16_bits:
      return "/scale/";
    case Fault::fault_ignored_once_output_is_flushed:
    case Fault::cut_ignored_once_output_is_flushed:
      return "/late-fault/";
    case Fault::margin_of_64_before_ring_end_one_short:
      return "/window/one-past-wrap";
    case Fault::stored_header_across_input_buffers:
    case Fault::dynamic_counts_across_input_buffers:
    case Fault::extra_bits_across_input_buffers:
    case Fault::adler_across_input_buffers:
    case Fault::trailer_across_input_buffers:
    case Fault::xlen_across_input_buffers:
      return "/input-border/";
    default:
      return "";
  }
}

/// A command cannot be given a dictionary, so vectors that need one count only for the faults that
/// concern dictionaries.
const Vector* first_failure(const PlantedFault& planted, Framing framing,
                            const std::vector<Vector>& vectors) {
  const bool concerns_dictionary = planted.name.find("dict") != std::string_view::npos;
  for (const std::string_view part : {shortcut(planted.fault), std::string_view()}) {
    for (const Vector& vector : vectors) {
      if (vector.id.find(part) == std::string::npos) continue;
      if (!concerns_dictionary && !vector.dictionary.empty()) continue;
      if (passes(planted.fault, framing, vector)) continue;
      EXPECT_TRUE(passes(Fault::none, framing, vector))
          << vector.id << " fails with no fault planted";
      return &vector;
    }
  }
  return nullptr;
}

TEST_P(PlantedFaults, EachIsCaught) {
  const std::vector<Vector> vectors = required_vectors(GetParam());
  const std::vector<Vector> in_gzip = required_vectors(Framing::gzip);
  for (const PlantedFault& planted : planted_faults) {
    if (planted.framing != GetParam()) continue;
    const Vector* const failure = first_failure(planted, GetParam(), vectors);
    EXPECT_NE(failure, nullptr) << planted.name << " is not caught";
    // A decoder that lacks a check of Deflate's has to be caught in gzip too, where a wrong
    // checksum could make it reject the invalid stream by accident.
    if (GetParam() == Framing::deflate && failure != nullptr && failure->error &&
        failure->error != ErrorKind::truncated) {
      EXPECT_NE(first_failure(planted, Framing::gzip, in_gzip), nullptr)
          << planted.name << " is not caught in gzip";
    }
  }
}

INSTANTIATE_TEST_SUITE_P(, PlantedFaults,
                         testing::Values(Framing::deflate, Framing::zlib, Framing::gzip),
                         [](const auto& test) { return std::string(name_of(test.param)); });

}  // namespace
}  // namespace lzcheck::conformance::faults
