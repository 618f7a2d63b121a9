#include <gtest/gtest.h>

#include "conformance/formats/deflate/faults/testing/faulty_encoder.hpp"
#include "conformance/runner/plan.hpp"
#include "conformance/runner/trial.hpp"
#include "support/testing/corpus_test_data.hpp"

namespace lzcheck::conformance::faults {
namespace {

using enum EncoderFault;

/// "ID: CAUSE" of the first miss among the cases of `family`, smallest first; "" if there is none.
std::string first_miss(EncoderFault fault, Framing framing, const std::string& family) {
  const Requirements requirements = {&find_codec(name_of(framing))};
  const std::unique_ptr<Subject> subject = faulty_encoder(fault, framing);
  std::vector<Case> cases;
  for (const CaseGroup& group :
       make_plan(requirements, subject->capabilities(), {.filters = {"*/" + family + "/*"}})
           .groups) {
    cases.insert(cases.end(), group.begin(), group.end());
  }
  std::ranges::stable_sort(cases, {}, [](const Case& test) { return test.vector.output.size(); });
  for (const Case& test : cases) {
    const Finding finding = try_case(requirements, test, *subject, false);
    if (finding.is_miss()) return test.vector.id + ": " + finding.cause;
  }
  return "";
}

struct Planted {
  EncoderFault fault;
  std::string cause;  ///< A part of it.
  Framing framing = Framing::deflate;
  std::string family = "encode";
};

class PlantedEncoderFaults : public testing::Test {
  void SetUp() override {
    if (sanitized) GTEST_SKIP() << "slow; the end-to-end tests run the same checks";
  }
};

TEST_F(PlantedEncoderFaults, WithoutAFaultNothingIsMissed) {
  EXPECT_EQ(first_miss(none, Framing::gzip, "encode"), "");
  EXPECT_EQ(first_miss(none, Framing::zlib, "encode-*"), "");
}

TEST_F(PlantedEncoderFaults, EachIsCaughtForWhatItIs) {
  const std::vector<Planted> all = {
      {matches_the_zeros_before_the_data, "distance-too-far"},
      {matches_the_zeros_after_the_data, "is too long"},
      {reaches_one_past_the_window, "has wrong bytes"},
      {reaches_past_the_declared_window, "beyond the declared window", Framing::zlib},
      {ignores_the_requested_window, "beyond the declared window", Framing::deflate,
       "encode-window"},
      {length_259, "is cut short"},
      {leaves_a_tail_of_two, "is cut short"},
      {positions_wrap_at_65536, "has wrong bytes"},
      {nothing_for_no_data, "truncated"},
      {stored_block_of_65536, "writes"},
      {no_final_block_at_a_block_edge, "truncated"},
      {no_end_of_block_after_a_long_run, "writes"},
      {literal_code_not_limited, "oversubscribed-code"},
      {distance_code_not_limited, "oversubscribed-code"},
      {code_length_code_not_limited, "oversubscribed-code"},
      {loses_a_long_last_codeword, "is cut short"},
      {lone_distance_gets_no_bits, "unused-codeword"},
      {adler32_overflows, "checksum-mismatch", Framing::zlib},
      {isize_has_24_bits, "length-mismatch", Framing::gzip},
      {crc32_skips_a_lone_last_byte, "checksum-mismatch", Framing::gzip},
      {byte_after_the_end, "trailing-data"},
      {extra_field_without_subfields, "no series of subfields", Framing::gzip},
      {dictid_little_endian, "unknown-dictionary", Framing::zlib, "encode-dictionary"},
      {flush_holds_back_bits, "holds data back at a flush", Framing::deflate, "encode-flush"},
      {empty_distance_code, "Windows Explorer refuses it"},
      {declares_32_distance_codes, "zlib and GNU gzip refuse it"},
      {length_258_as_284, "unportable: length 258 as symbol 284"},
      {header_crc, "unportable: a header CRC", Framing::gzip},
      {empty_second_member, "unportable: several gzip members", Framing::gzip}};
  ASSERT_EQ(all.size(), static_cast<std::size_t>(empty_second_member));
  for (const Planted& planted : all) {
    const std::string miss = first_miss(planted.fault, planted.framing, planted.family);
    EXPECT_NE(miss.find(planted.cause), std::string::npos)
        << "fault " << static_cast<int>(planted.fault) << " gives '" << miss << "'";
  }
}

}  // namespace
}  // namespace lzcheck::conformance::faults
