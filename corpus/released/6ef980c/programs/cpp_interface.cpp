// Uses every header and every function of the C++ interface.
#include <lzcheck/bytes.hpp>
#include <lzcheck/codec.hpp>
#include <lzcheck/difflz_variant.hpp>
#include <lzcheck/error.hpp>
#include <lzcheck/fixed_fields.hpp>
#include <lzcheck/framing.hpp>
#include <lzcheck/gtest.hpp>
#include <lzcheck/judge.hpp>
#include <lzcheck/limits.hpp>
#include <lzcheck/lzcheck.hpp>
#include <lzcheck/match_rules.hpp>
#include <lzcheck/recycling_design.hpp>
#include <lzcheck/side_channel.hpp>
#include <lzcheck/stream.hpp>
#include <lzcheck/token.hpp>
#include <lzcheck/vectors.hpp>

#include <algorithm>
#include <utility>

using namespace lzcheck;

namespace {

const Bytes text = to_bytes("to be or not to be, to be or not to be");

std::optional<Bytes> decode_with(ByteView stream, const Options& options) {
  try {
    Decoded decoded = decompress("lzss", stream, options);
    return std::move(decoded.data);
  } catch (const DataError&) {
    return std::nullopt;
  }
}

std::optional<Bytes> refuse(ByteView) { return std::nullopt; }

std::ptrdiff_t refuse_into(const std::uint8_t*, std::size_t, std::uint8_t*, std::size_t) {
  return -1;
}

TEST(Bytes, Convert) {
  Bytes bytes = to_bytes(as_bytes("ab"));
  append(bytes, as_bytes("c"));
  ByteBuffer(bytes).front() = 'A';
  EXPECT_EQ(as_text(bytes), "Abc");
}

TEST(Codecs, CodeInMemoryAndInChunks) {
  EXPECT_EQ(std::ranges::count(version(), '.'), 2);
  ASSERT_GE(codec_names().size(), 16U);
  for (const std::string& codec : codec_names()) {
    const Bytes stream = compress(codec, text);
    EXPECT_EQ(decompress(codec, stream), (Decoded{.data = text, .consumed = stream.size()}));
    Bytes written, read;
    MemorySource plain(text, 3), packed(stream);
    MemorySink to_written(written), to_read(read);
    compress(codec, plain, to_written);
    EXPECT_EQ(decompress(codec, packed, to_read), stream.size());
    EXPECT_EQ(written, stream);
    EXPECT_EQ(read, text);
  }
}

TEST(Codecs, TakeOptions) {
  const Options options = {.level = default_level, .parameters = Parameters{{"window-bits", 9}},
                           .dictionary = {}, .max_output = no_output_limit, .raw = true,
                           .reference = true, .threads = 1};
  EXPECT_EQ(decompress("lzss", compress("lzss", text, options), options).data, text);
  EXPECT_EQ(decompress("recycle-5", compress("recycle-5", text, {.level = max_level})).data, text);
  EXPECT_THROW(compress("no-such-codec", text), UsageError);
}

TEST(Codecs, ImplementationHoldsAUsersFunctions) {
  const Implementation copy = {
      .encode = [](ByteView data, const Settings&) { return to_bytes(data); },
      .decode = [](ByteView data, const Settings&) { return Decoded{to_bytes(data), data.size()}; },
      .encode_stream = [](Source& in, Sink& out, const Settings&) { out.write(in.next()); },
      .decode_stream = [](Source&, Sink&, const Settings& given) { return given.max_output; }};
  const Settings settings = {.level = 1, .parameters = {}, .dictionary = text, .max_output = 99};
  EXPECT_EQ(copy.decode(copy.encode(text, settings), settings).data, text);
}

TEST(Errors, HaveAKindAndAPlace) {
  try {
    decompress("gzip", as_bytes("\x1f\x8b"));
    FAIL();
  } catch (const DataError& error) {
    EXPECT_EQ(error.kind(), ErrorKind::truncated);
    EXPECT_EQ(error.bit_offset(), 16U);
    EXPECT_TRUE(error.describe().starts_with(error.what()));
  }
  EXPECT_STREQ(DataError(ErrorKind::bad_magic, 0, "cause").what(), "cause");
}

static_assert(name_of(ErrorKind::truncated) == "truncated");
static_assert(name_of(ErrorKind::output_limit) == "output-limit");
static_assert(name_of(ErrorKind::trailing_data) == "trailing-data");
static_assert(name_of(ErrorKind::bad_magic) == "bad-magic");
static_assert(name_of(ErrorKind::unsupported_method) == "unsupported-method");
static_assert(name_of(ErrorKind::unsupported_version) == "unsupported-version");
static_assert(name_of(ErrorKind::bad_parameter) == "bad-parameter");
static_assert(name_of(ErrorKind::reserved_bits) == "reserved-bits");
static_assert(name_of(ErrorKind::header_checksum) == "header-checksum");
static_assert(name_of(ErrorKind::unknown_dictionary) == "unknown-dictionary");
static_assert(name_of(ErrorKind::reserved_block_type) == "reserved-block-type");
static_assert(name_of(ErrorKind::stored_length) == "stored-length");
static_assert(name_of(ErrorKind::too_many_codes) == "too-many-codes");
static_assert(name_of(ErrorKind::oversubscribed_code) == "oversubscribed-code");
static_assert(name_of(ErrorKind::incomplete_code) == "incomplete-code");
static_assert(name_of(ErrorKind::repeat_without_length) == "repeat-without-length");
static_assert(name_of(ErrorKind::repeat_past_end) == "repeat-past-end");
static_assert(name_of(ErrorKind::no_end_of_block) == "no-end-of-block");
static_assert(name_of(ErrorKind::unused_codeword) == "unused-codeword");
static_assert(name_of(ErrorKind::invalid_symbol) == "invalid-symbol");
static_assert(name_of(ErrorKind::invalid_length) == "invalid-length");
static_assert(name_of(ErrorKind::distance_too_far) == "distance-too-far");
static_assert(name_of(ErrorKind::ineligible_distance) == "ineligible-distance");
static_assert(name_of(ErrorKind::recycling_limit) == "recycling-limit");
static_assert(name_of(ErrorKind::empty_alphabet) == "empty-alphabet");
static_assert(name_of(ErrorKind::range_overflow) == "range-overflow");
static_assert(name_of(ErrorKind::checksum_mismatch) == "checksum-mismatch");
static_assert(name_of(ErrorKind::length_mismatch) == "length-mismatch");
static_assert(name_of(Framing::deflate) == "deflate" && name_of(Framing::zlib) == "zlib" &&
              name_of(Framing::gzip) == "gzip");
static_assert(name_of(DifflzVariant::overrun) == "difflz" && difflz_variants.size() >= 3 &&
              name_of(DifflzVariant::no_overrun) == "difflz-no-overrun" &&
              name_of(DifflzVariant::vq) == "difflz-vq");
static_assert(kibibyte == 1024 && default_max_output == 1024 * mebibyte &&
              max_frame_data == 8 * mebibyte && max_payload_data >= 256 * mebibyte);
static_assert(Token::literal('a').is_literal() && Token::literal('a').byte == 'a' &&
              Token::match(3, 7) == Token{.length = 3, .distance = 7, .byte = 0});
static_assert(FixedFields{.window_bits = 12, .length_bits = 4}.min_length == 1);
static_assert(MatchRules{.window = 9, .min_length = 3}.max_length == unbounded_length);

using Design = RecyclingDesign;
constexpr Design designs[] = {
    {.distances = Design::Distances::flat, .eligible = Design::Eligible::all,
     .function = Design::Function::flat},
    {Design::Distances::gzip, Design::Eligible::short_only, Design::Function::flat},
    {Design::Distances::full, Design::Eligible::encodable, Design::Function::proportional}};
static_assert(designs[0].pending_limit == 1024);

TEST(Matches, ClosestComesFirst) {
  EXPECT_EQ((LongestMatches{.length = 4, .distances = {2, 9}}.closest()),
            (Match{.length = 4, .distance = 2}));
}

struct Repetition final : SegmentCode {
  std::size_t segment_size() const override { return 1; }
  std::size_t parity_size() const override { return 1; }
  Bytes parity(ByteView segment) override { return to_bytes(segment); }
  void mend(ByteBuffer segment, ByteView parity) override { segment[0] = parity[0]; }
};

TEST(SideChannel, TypesKeepTheirFields) {
  EXPECT_EQ(Repetition().parity(text), text);
  EXPECT_NE(ChannelMethod::distance, ChannelMethod::length);
  EXPECT_EQ((ChannelCapacity{.matches_by_copies = {}, .distance_bits = 0, .length_bits = 0}),
            ChannelCapacity{});
  EXPECT_EQ((ChannelStream{.stream = text, .carried_bits = 1}.stream), text);
  EXPECT_EQ((ProtectedBody{.bytes = {}, .left_over = {}, .channel_bits = 0}), ProtectedBody{});
}

TEST(Vectors, AreDescribedAndJudged) {
  const std::vector<TestVector> vectors = test_vectors("lzss");
  const auto must = [&](bool valid) {
    return std::ranges::find_if(vectors, [&](const TestVector& vector) {
      return vector.valid() == valid && vector.level() == Requirement::must;
    });
  };
  ASSERT_TRUE(must(true) != vectors.end() && must(false) != vectors.end());
  const TestVector valid = *must(true), invalid = *must(false);
  EXPECT_TRUE(valid.id().starts_with("lzss/"));
  EXPECT_FALSE(valid.description().empty() || valid.clause().empty() || valid.multi_member());
  EXPECT_EQ(decompress("lzss", valid.stream(), valid.options()),
            (Decoded{valid.output(), valid.consumed()}));
  EXPECT_GE(valid.capacity(), valid.output().size());
  EXPECT_TRUE(invalid.error().has_value());

  const DecodeFunction decode = decode_with;
  EXPECT_TRUE(decode.takes_options());
  EXPECT_EQ(decode(valid.stream(), valid), DecodeFunction::Result(valid.output()));
  const Rules rules = {.strictness = Requirement::should, .single_member = true, .raw = false};
  EXPECT_EQ(judge(valid, decode, rules).status, Verdict::Status::pass);
  EXPECT_EQ(judge(invalid, DecodeFunction::IntoBuffer{refuse_into}).status, Verdict::Status::pass);
  const Verdict verdict = judge(valid, refuse, {.strictness = Requirement::may});
  EXPECT_EQ(verdict.status, Verdict::Status::fail);
  EXPECT_FALSE(verdict.message.empty());
  EXPECT_NE(Verdict::Status::noted, Verdict::Status::skipped);
}

}  // namespace

LZCHECK_TEST_DECODER(Payload, "lzss", decode_with, Rules{.raw = true});
