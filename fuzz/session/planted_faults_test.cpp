#include <gtest/gtest.h>

#include "conformance/formats/deflate/faults/testing/faulty_decoder.hpp"
#include "conformance/formats/deflate/faults/testing/faulty_encoder.hpp"
#include "conformance/runner/referee.hpp"
#include "fuzz/session/examiner.hpp"
#include "fuzz/session/session.hpp"
#include "support/testing/corpus_test_data.hpp"

namespace lzcheck::fuzz {
namespace {

using namespace conformance;
using faults::EncoderFault;
using faults::Fault;
using faults::planted_faults;
using faults::PlantedFault;

/// It shows only what a pipe does, acceptance and output, but takes a dictionary.
class FaultyDecoder final : public Subject {
 public:
  FaultyDecoder(Fault fault, Framing framing) : fault_(fault), framing_(framing) {}

  const Capabilities& capabilities() const override { return capabilities_; }

  Reply run(const Request& request, Sink& output) override {
    const std::optional<Bytes> data =
        faults::faulty_decode(fault_, framing_, request.input.bytes(), request.dictionary);
    if (!data) return {Ending::reject};
    output.write(*data);
    return {};
  }

 private:
  Fault fault_;
  Framing framing_;
  Capabilities capabilities_ = {.decode = true, .dictionary = true};
};

FuzzOptions options_for(Framing framing, std::function<std::unique_ptr<Subject>()> start) {
  FuzzOptions options;
  options.requirements.codec = &find_codec(name_of(framing));
  options.fail_fast = true;
  options.seed = 1;
  options.start = std::move(start);
  return options;
}

FuzzOptions options_for(Fault fault, Framing framing) {
  return options_for(framing, [=] { return std::make_unique<FaultyDecoder>(fault, framing); });
}

class Fuzzing : public testing::Test {
  void SetUp() override {
    if (sanitized) GTEST_SKIP() << "slow; the end-to-end tests run the same code";
  }
};

TEST_F(Fuzzing, ADecoderWithNoFaultPasses) {
  for (const Framing framing : {Framing::deflate, Framing::zlib, Framing::gzip}) {
    FuzzOptions options = options_for(Fault::none, framing);
    options.cases = 400;
    const FuzzReport report = run_session(options);
    EXPECT_EQ(report.count(Status::pass), 400) << text_report(report, {});
  }
}

/// All faults meet the same few short cases, which are drawn once.
TEST_F(Fuzzing, ShortCasesShowMostDecoderFaults) {
  std::vector<PlantedFault> hidden = planted_faults;
  for (const Framing framing : {Framing::deflate, Framing::zlib, Framing::gzip}) {
    const FuzzOptions options = options_for(Fault::none, framing);
    Referee referee;
    const Examiner examiner(options, referee, *options.start());
    for (std::uint64_t number = 0; number < 1500; ++number) {
      const Drawn drawn = examiner.draw(number);
      const Vector vector = drawn.sample->vector().value();
      if (vector.stream.size() + vector.output.size() > 4 * kibibyte) continue;
      std::erase_if(hidden, [&](const PlantedFault& planted) {
        FaultyDecoder subject(planted.fault, framing);
        return planted.framing == framing &&
               examiner.examine(drawn, vector, subject, {}).status == Status::fail;
      });
    }
  }
  EXPECT_LE(hidden.size(), planted_faults.size() * 3 / 10);
}

TEST_F(Fuzzing, FindingsShrinkToAFewBytes) {
  for (const auto& [fault, most] : {std::pair(Fault::distance_one_before_start_accepted, 4U),
                                    {Fault::word_copy_at_distance_7, 14},
                                    {Fault::end_in_stored_data_accepted, 6},
                                    {Fault::literal_codeword_of_15_bits_refused, 32},
                                    {Fault::incomplete_distances_accepted, 16},
                                    {Fault::distance_32768_refused, 63}}) {
    FuzzOptions options = options_for(fault, Framing::deflate);
    options.cases = 3000;
    const FuzzReport report = run_session(options);
    ASSERT_EQ(report.groups.size(), 1) << static_cast<int>(fault);
    EXPECT_LE(report.groups[0].shrunk_bytes, most) << text_report(report, {});
  }
}

/// That decoder's one fault is in what the RFC leaves open, so no stream may be held against it.
TEST_F(Fuzzing, StrictnessMustExcusesEachFaultOfTheLevelShould) {
  for (const auto& [fault, framing] :
       {std::pair(Fault::last_padding_must_be_zero, Framing::deflate),
        {Fault::length_284_plus_31_refused, Framing::deflate},
        {Fault::empty_distance_code_needs_hdist_1, Framing::deflate},
        {Fault::distance_code_checked_at_first_match, Framing::deflate},
        {Fault::unknown_os_refused, Framing::gzip},
        {Fault::ftext_converts_line_ends, Framing::gzip},
        {Fault::isize_cut_accepted, Framing::gzip}}) {
    FuzzOptions options = options_for(fault, framing);
    options.strictness = Level::must;
    options.cases = 500;
    const FuzzReport report = run_session(options);
    EXPECT_TRUE(report.passed()) << text_report(report, {});
    EXPECT_GT(report.count(Status::noted), 0) << static_cast<int>(fault);
  }
}

FuzzOptions options_for(EncoderFault fault, Framing framing) {
  return options_for(framing, [=] { return faults::faulty_encoder(fault, framing); });
}

TEST_F(Fuzzing, EncoderFaultsAreFoundAndShrunk) {
  for (const EncoderFault fault :
       {EncoderFault::matches_the_zeros_before_the_data, EncoderFault::byte_after_the_end,
        EncoderFault::nothing_for_no_data, EncoderFault::flush_holds_back_bits}) {
    FuzzOptions options = options_for(fault, Framing::zlib);
    options.cases = 200;
    const FuzzReport report = run_session(options);
    ASSERT_FALSE(report.passed()) << static_cast<int>(fault);
    EXPECT_LE(report.groups.at(0).shrunk_bytes, 16) << text_report(report, {});
  }
}

}  // namespace
}  // namespace lzcheck::fuzz
