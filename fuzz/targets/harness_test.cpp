#include "fuzz/targets/harness.hpp"

#include <gtest/gtest.h>

#include "conformance/formats/deflate/testing/zlib_oracle.hpp"
#include "support/samples/samples.hpp"

namespace lzcheck::fuzz {
namespace {

using namespace conformance;

bool says(const std::string& verdict, std::string_view words) {
  return verdict.find(words) != std::string::npos;
}

std::ptrdiff_t deliver(ByteView result, std::uint8_t* output, std::size_t capacity) {
  if (result.size() > capacity) return -1;
  return std::ranges::copy(result, output).out - output;
}

/// zlib as a user's function, with `Spoil` applied to what it gives.
template <auto Spoil>
std::ptrdiff_t decode(const std::uint8_t* input, std::size_t size, std::uint8_t* output,
                      std::size_t capacity) {
  std::optional<Decoded> decoded = zlib_decode(Framing::gzip, {input, size});
  Spoil(decoded, capacity);
  return decoded ? deliver(decoded->data, output, capacity) : -1;
}

template <auto Spoil>
std::ptrdiff_t encode(const std::uint8_t* input, std::size_t size, std::uint8_t* output,
                      std::size_t capacity) {
  Bytes stream = zlib_encode(Framing::gzip, {input, size});
  Spoil(stream, capacity);
  return deliver(stream, output, capacity);
}

constexpr auto nothing = [](auto&, std::size_t) {};

const Input valid = {.output_chunk = 1, .body = zlib_encode(Framing::gzip, as_bytes("abcabc"))};
const Input cut = {.body = to_bytes(ByteView(valid.body).first(12))};

std::string verdict(Coder decoder, const Input& input, bool lenient = false) {
  return user_decode_target("gzip", decoder, lenient).check(input);
}

TEST(Harness, NamesEachWayInWhichADecoderFails) {
  EXPECT_EQ(verdict(decode<nothing>, valid), "");
  EXPECT_EQ(verdict(decode<nothing>, cut), "");
  constexpr auto refuse = [](auto& result, std::size_t) { result.reset(); };
  EXPECT_PRED2(says, verdict(decode<refuse>, valid), "refuses a valid stream");
  constexpr auto change = [](auto& result, std::size_t) { result->data[4] = 0; };
  EXPECT_PRED2(says, verdict(decode<change>, valid), "first differs at offset 4");
  constexpr auto clip = [](auto& result, std::size_t capacity) {
    result->data.resize(std::min(capacity, result->data.size()));
  };
  EXPECT_EQ(verdict(decode<clip>, valid), "the data is wrong or cut where the room is tight");
  constexpr auto accept = [](auto& result, std::size_t) { result = Decoded{}; };
  EXPECT_PRED2(says, verdict(decode<accept>, cut), "accepts an invalid stream (truncated)");
  EXPECT_EQ(verdict(decode<accept>, cut, true), "");
  const Coder idle = [](const std::uint8_t*, std::size_t, std::uint8_t*, std::size_t) {
    return std::ptrdiff_t{6};
  };
  EXPECT_PRED2(says, verdict(idle, valid), "exposes old memory");
  EXPECT_PRED2(says, verdict(idle, cut, true), "exposes old memory");
}

TEST(Harness, NamesEachWayInWhichAnEncoderFails) {
  const auto verdict = [](Coder encoder) {
    return user_encode_target("gzip", encoder).check({.output_chunk = 1, .body = to_bytes("abc")});
  };
  EXPECT_EQ(verdict(encode<nothing>), "");
  constexpr auto pad = [](Bytes& stream, std::size_t) { stream.push_back(0); };
  EXPECT_PRED2(says, verdict(encode<pad>), "and then has 1 byte more");
  constexpr auto other = [](Bytes& stream, std::size_t) {
    stream = zlib_encode(Framing::gzip, {});
  };
  EXPECT_PRED2(says, verdict(encode<other>), "whose data is cut short");
  constexpr auto clip = [](Bytes& stream, std::size_t capacity) {
    stream.resize(std::min(capacity, stream.size()));
  };
  EXPECT_PRED2(says, verdict(encode<clip>), "writes an invalid stream");
}

std::ptrdiff_t encode_with_a_false_window(const std::uint8_t* input, std::size_t size,
                                          std::uint8_t* output, std::size_t capacity) {
  Bytes stream = zlib_encode(Framing::zlib, {input, size});
  stream[0] = 0x08;  // A window of 256 bytes.
  stream[1] = 0x1D;
  return deliver(stream, output, capacity);
}

TEST(Harness, HoldsAnEncoderToTheWindowThatItDeclares) {
  const Target target = user_encode_target("zlib", encode_with_a_false_window);
  EXPECT_EQ(target.check({.body = prose(200)}), "");
  EXPECT_PRED2(says, target.check({.body = prose(3000)}), "beyond the declared window");
}

std::ptrdiff_t accept_all(const std::uint8_t*, std::size_t, std::uint8_t*, std::size_t) {
  return 0;
}
std::ptrdiff_t refuse_all(const std::uint8_t*, std::size_t, std::uint8_t*, std::size_t) {
  return -1;
}

TEST(Harness, ReportsAWrongAnswerToEveryVectorThatIsNotOfTheLevelMay) {
  for (const char* codec : {"zlib", "gzip"}) {
    const Target accepting = user_decode_target(codec, accept_all, false);
    const Target refusing = user_decode_target(codec, refuse_all, false);
    for (const Vector& vector : find_codec(codec).vectors()) {
      const bool is_beyond_a_function =
          !vector.dictionary.empty() || vector.has(Flag::multi_member);
      if (is_beyond_a_function || vector.stream.size() + vector.output.size() > 2000) continue;
      const Target& wrong = vector.expect == Expect::accept ? refusing : accepting;
      EXPECT_EQ(wrong.check({.body = vector.stream.bytes()}).empty(), vector.level == Level::may)
          << vector.id;
    }
  }
}

}  // namespace
}  // namespace lzcheck::fuzz
