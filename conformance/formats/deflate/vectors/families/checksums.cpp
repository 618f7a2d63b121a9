// Valid and invalid trailers of zlib and gzip.

#include "conformance/formats/deflate/vectors/families/parts.hpp"

namespace lzcheck::conformance::flate {
namespace {

Stream stored(ByteView data) {
  Stream stream;
  for (; data.size() > 65535; data = data.subspan(65535)) stream.stored(data.first(65535));
  return stream.last().stored(data);
}

Clause clause_of(const Suite& suite) {
  return suite.framing() == Framing::zlib ? rfc1950("2.2") : rfc1952("2.3.1");
}

/// A SIMD checksum has separate code for its first bytes, its wide steps and its last bytes.
void add_sizes(Suite& suite) {
  for (const unsigned size : joined(range(2, 130), {191, 192, 193, 255, 256, 257, 511, 512, 513})) {
    suite.add(must_accept, format("checksum/size-{}", size), clause_of(suite),
              format("The checksum covers {} of noise", counted(size, "byte")),
              stored(noise(size, 7)));
  }
}

/// In 32 bits, Adler-32's modulo can be deferred for at most 5,552 bytes of value 255.
void add_extreme_data(Suite& suite) {
  for (const unsigned size :
       {256U, 257U, 5552U, 5553U, 5568U, 5803U, 11105U, 65521U, 65536U, 1U << 20}) {
    suite.add(must_accept, format("checksum/{}-of-255", size), clause_of(suite),
              format("The checksum covers {} of value 255", counted(size, "byte")),
              stored(Bytes(size, 255)));
  }
  suite.add(must_accept, "checksum/zeros", clause_of(suite), "The checksum covers 70,000 zeros",
            stored(Bytes(70000)));
}

/// Data whose Adler-32 has these two sums.
Bytes with_adler32(unsigned s1, unsigned s2) {
  Bytes data((s1 + 65520) % 65521 / 255, 255);
  data.push_back(static_cast<std::uint8_t>((s1 + 65520) % 65521 % 255));
  // Zeros in front add 1 each to s2, and leave the rest as it is.
  data.insert(data.begin(), (s2 + 65521 - Sums::of(data).adler32 / 65536) % 65521, 0);
  return data;
}

void add_adler_values(Suite& suite) {
  for (const unsigned s1 : {0U, 1U, 65520U}) {
    for (const unsigned s2 : {0U, 65520U}) {
      suite.add(must_accept, format("checksum/sums-{}-and-{}", s1, s2), rfc1950("2.2"),
                format("The Adler-32 has s1 = {} and s2 = {}", s1, s2),
                stored(with_adler32(s1, s2)));
    }
  }
  // The run starts at a multiple of 64 KiB, where a decoder is likely to start a fresh call.
  Bytes worst = with_adler32(65520, 65520);
  worst.insert(worst.begin(), 65536 - worst.size(), 0);
  worst.resize(worst.size() + 30000, 255);
  suite.add(must_accept, "checksum/largest-s1-then-255", rfc1950("2.2"),
            "The Adler-32 sum s1 has its greatest value when a long run of 255 starts",
            stored(worst));
  const Stream small = stored(with_adler32(3, 4));
  for (const unsigned shift : {0U, 16U}) {
    suite.add(
        must_reject(ErrorKind::checksum_mismatch),
        format("bad-checksum/s{}-not-reduced", shift / 16 + 1), rfc1950("2.3"),
        format("The Adler-32 sum s{} is stored 65,521 too high, as if it had not been reduced",
               shift / 16 + 1),
        zlib_stream(small, {.adler32 = small.sums().adler32 + (65521U << shift)}));
  }
  const Stream last_zero = stored(with_adler32(256, 0));
  const Framed whole = zlib_stream(last_zero);
  suite.add(must_reject(ErrorKind::truncated), "cut/adler32-ends-in-zero", rfc1950("2.3"),
            "The last byte of the Adler-32 is missing, and would be zero",
            whole.cut(whole.bytes.size() - 1));
}

void add_crc_values(Suite& suite) {
  for (const std::uint32_t crc : {0U, 1U, 0x80000000U, 0xFFFFFFFFU, 0x00088B1FU}) {
    suite.add(must_accept, format("checksum/crc-{:08x}", crc), rfc1952("2.3.1"),
              format("The data's CRC-32 is 0x{:08x}", crc), stored(with_crc32(prose(40), crc)));
  }
}

void add_wrong_checksums(Suite& suite) {
  const bool is_zlib = suite.framing() == Framing::zlib;
  const auto right = [&](const Stream& stream) {
    return is_zlib ? stream.sums().adler32 : stream.sums().crc32;
  };
  const auto add = [&](std::string_view name, std::string_view detail, const Stream& stream,
                       std::uint32_t value) {
    constexpr ErrorKind kind = ErrorKind::checksum_mismatch;
    suite.add(
        is_zlib ? must_reject(kind) : should_reject(kind), format("bad-checksum/{}", name),
        is_zlib ? rfc1950("2.3") : rfc1952("2.3.1"),
        format("The {} {}", is_zlib ? "Adler-32" : "CRC-32", detail),
        is_zlib ? zlib_stream(stream, {.adler32 = value}) : gzip_member(stream, {.crc32 = value}));
  };
  const Stream text = Stream{}.last().fixed().literals(prose(700)).end();
  for (const unsigned bit : range(0, 31)) {
    add(format("bit-{}", bit), format("has bit {} wrong", bit), text, right(text) ^ 1U << bit);
  }
  add("zero", "is zero", text, 0);
  add("one", "is one", text, 1);
  add("ones", "is all ones", text, UINT32_MAX);
  add("inverted", "is inverted", text, ~right(text));
  add("swapped", "has its bytes in the wrong order", text, byte_swapped(right(text)));
  add("halves-swapped", "has its halves in the wrong order", text,
      right(text) << 16 | right(text) >> 16);
  add("other-kind", "has the value of the other checksum, Adler-32 and CRC-32 being confused", text,
      is_zlib ? text.sums().crc32 : text.sums().adler32);
  for (const BlockType type : block_types) {
    for (const unsigned size : {0U, 1U, 32768U}) {
      const Stream stream = literal_block(Stream{}.last(), type, noise(size));
      add(format("{}-of-{}", type_name(type), size),
          format("of {} in a {} block is wrong", counted(size, "byte"), type_name(type)), stream,
          right(stream) ^ 1);
    }
  }
  const Stream large = history(mebibyte + 1).last().stored("");
  add("long", "of more than 1 MiB is wrong", large, right(large) ^ 256);
}

void add_wrong_sizes(Suite& suite) {
  const auto add = [&](std::string_view name, std::string_view detail, const Stream& stream,
                       std::uint32_t isize) {
    suite.add(should_reject(ErrorKind::length_mismatch), format("bad-isize/{}", name),
              rfc1952("2.3.1"), format("ISIZE {}", detail), gzip_member(stream, {.isize = isize}));
  };
  const Bytes data = prose(341);
  const Stream text = Stream{}.last().fixed().literals(data).end();
  for (const unsigned bit : range(0, 31)) {
    add(format("bit-{}", bit), format("has bit {} wrong", bit), text, 341 ^ 1U << bit);
  }
  add("zero", "is zero for data that is not empty", text, 0);
  add("one-more", "is one too great", text, 342);
  add("ones", "is all ones", text, UINT32_MAX);
  add("swapped", "has its bytes in the wrong order", text, byte_swapped(341));
  add("no-data", "is one for empty data", stored({}), 1);
  for (const BlockType type : block_types) {
    add(format("after-{}", type_name(type)),
        format("is one too small for the data of a {} block", type_name(type)),
        literal_block(Stream{}.last(), type, noise(20)), 19);
  }
  add("modulo-2e16", "is the size modulo 65,536", history(70000).last().stored(""), 70000 - 65536);
  // A decoder that sizes its output by ISIZE finds nothing wrong with these.
  for (const unsigned size : {0U, 100U, 340U, 342U}) {
    Bytes resized = data;
    resized.resize(size);
    Framed member = gzip_member(text, {.crc32 = Sums::of(resized).crc32, .isize = size});
    member.output = resized;
    suite.add(
        should_reject(ErrorKind::checksum_mismatch),
        format("bad-isize/trailer-for-{}-of-341", size), rfc1952("2.3.1"),
        format(
            "The data has 341 bytes, but the trailer is that of the data cut or padded to {} bytes",
            size),
        member);
  }
}

}  // namespace

void add_checksums(Suite& suite) {
  if (is_bare(suite.framing())) return;
  add_sizes(suite);
  add_extreme_data(suite);
  add_wrong_checksums(suite);
  if (suite.framing() == Framing::zlib) {
    add_adler_values(suite);
  } else {
    add_crc_values(suite);
    add_wrong_sizes(suite);
  }
}

}  // namespace lzcheck::conformance::flate
