#include "fuzz/targets/harness.hpp"

#include <gtest/gtest.h>

#include "conformance/formats/deflate/testing/zlib_oracle.hpp"
#include "fuzz/targets/grey_areas.hpp"

namespace lzcheck::fuzz {
namespace {

using namespace conformance;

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
  EXPECT_EQ(verdict(decode<refuse>, valid), "a valid stream is refused");
  constexpr auto change = [](auto& result, std::size_t) { result->data[4] = 0; };
  EXPECT_EQ(verdict(decode<change>, valid), "the data is wrong from byte 4 of 6");
  constexpr auto clip = [](auto& result, std::size_t capacity) {
    result->data.resize(std::min(capacity, result->data.size()));
  };
  EXPECT_EQ(verdict(decode<clip>, valid), "the data is wrong or cut where the room is tight");
  constexpr auto accept = [](auto& result, std::size_t) { result = Decoded{}; };
  EXPECT_TRUE(verdict(decode<accept>, cut).starts_with("an invalid stream is accepted"));
  EXPECT_EQ(verdict(decode<accept>, cut, true), "");
}

TEST(Harness, NamesEachWayInWhichAnEncoderFails) {
  const auto verdict = [](Coder encoder) {
    return user_encode_target("gzip", encoder).check({.output_chunk = 1, .body = to_bytes("abc")});
  };
  EXPECT_EQ(verdict(encode<nothing>), "");
  constexpr auto pad = [](Bytes& stream, std::size_t) { stream.push_back(0); };
  EXPECT_EQ(verdict(encode<pad>), "bytes follow the stream's end");
  constexpr auto other = [](Bytes& stream, std::size_t) {
    stream = zlib_encode(Framing::gzip, {});
  };
  EXPECT_EQ(verdict(encode<other>), "the stream decodes to other data");
  constexpr auto clip = [](Bytes& stream, std::size_t capacity) {
    stream.resize(std::min(capacity, stream.size()));
  };
  EXPECT_TRUE(verdict(encode<clip>).starts_with("the stream is invalid"));
}

TEST(Harness, JudgesNoVectorOfTheLevelMayAndMostOfTheOthers) {
  for (const Framing framing : {Framing::zlib, Framing::gzip}) {
    std::size_t others = 0;
    std::size_t judged = 0;
    for (const Vector& vector : find_codec(name_of(framing)).vectors()) {
      if (vector.stream.size() > (vector.level == Level::may ? mebibyte : 200)) continue;
      if (vector.level != Level::may && vector.output.size() > 2000) continue;
      const bool grey = grey_areas_of(framing, vector.stream.bytes(), vector.settings()).any;
      EXPECT_TRUE(grey || vector.level != Level::may) << vector.id;
      others += vector.level != Level::may;
      judged += !grey;
    }
    EXPECT_GT(judged, others * 3 / 4);
  }
}

}  // namespace
}  // namespace lzcheck::fuzz
