#include "fuzz/formats/deflate/mutate.hpp"

#include <gtest/gtest.h>

#include <set>

#include "conformance/formats/deflate/builder/framed.hpp"
#include "conformance/formats/deflate/vectors/families.hpp"
#include "fuzz/formats/deflate/mend.hpp"
#include "fuzz/formats/deflate/parse.hpp"
#include "optimized/deflate/decode.hpp"
#include "support/testing/corpus_test_data.hpp"

namespace lzcheck::fuzz::draft {
namespace {

using namespace conformance;

TEST(Mutator, ParsesAStreamToAModelThatWritesItAgain) {
  flate::Stream stream;
  flate::use_every_symbol(stream.stored("abcd").dynamic(flate::small_header())).end();
  stream.last().fixed().length_as(284, 258).distance(1).yields_copy(258, 1).end();
  const Bytes gzip = gzip_member(stream, {.name = "name"}).bytes.bytes();
  const ParsedStream parsed = parse(Framing::gzip, gzip, {});
  EXPECT_EQ(Content(parsed.before).append(render(parsed.bare).bytes).append(parsed.after).bytes(),
            gzip);
}

/// The vectors have every odd header, so this also shows that none of those upsets an edit.
TEST(Mutator, MakesEachKindOfErrorFromValidVectors) {
  std::set<ErrorKind> expected;
  std::set<ErrorKind> made;
  Random random(1);
  for (const Vector& vector : deflate_vectors(Framing::deflate)) {
    if (vector.error) expected.insert(*vector.error);
    if (vector.error || vector.stream.size() + vector.output.size() > 2 * kibibyte) continue;
    for (int round = 0; round < (sanitized ? 2 : 20); ++round) {
      Bytes stream = vector.stream.bytes();
      mutate(Framing::deflate, stream, vector.settings(), random);
      try {
        optimized::decode(Framing::deflate, stream, vector.settings());
      } catch (const DataError& error) {
        made.insert(error.kind());
      }
    }
  }
  if (sanitized) return;
  for (const ErrorKind kind : expected) EXPECT_TRUE(made.contains(kind)) << name_of(kind);
}

TEST(Mutator, MendsEachCheckValue) {
  flate::Stream stream;
  stream.last().stored("data");
  const auto member = [&](const flate::GzipFields& fields) { return gzip_member(stream, fields); };
  Bytes gzip = member({.fhcrc = true, .crc16_flips = 1, .crc32 = 0})
                   .then(member({.isize = 0}))
                   .bytes.bytes();
  mend_checksums(Framing::gzip, gzip, {});
  EXPECT_EQ(gzip, member({.fhcrc = true}).then(member({})).bytes.bytes());

  flate::Stream preset(to_bytes("preset"));
  preset.last().fixed().match(3, 6).end();
  Bytes zlib = zlib_stream(preset, {.fcheck = 0, .dictid = 0, .adler32 = 0}).bytes.bytes();
  mend_checksums(Framing::zlib, zlib, {.dictionary = preset.dictionary()});
  EXPECT_EQ(zlib, zlib_stream(preset).bytes.bytes());
}

}  // namespace
}  // namespace lzcheck::fuzz::draft
