#include "fuzz/mutator/mutator.hpp"

#include <gtest/gtest.h>

#include "conformance/formats/deflate/builder/framed.hpp"
#include "fuzz/formats/deflate/mutator/deflate_mutator.hpp"
#include "fuzz/mutator/recipe.hpp"
#include "fuzz/registry/format.hpp"

namespace lzcheck::fuzz {
namespace {

using namespace conformance;

/// How many of 100 mutations of `input` differ from it and are still valid.
int valid_mutations(const Codec& codec, const Input& input) {
  const Mutator mutator = stream_mutator(codec);
  Random random(1);
  int count = 0;
  for (int round = 0; round < 100; ++round) {
    const Input next = Input::parse(mutated(mutator, input.bytes(), max_input_size, random));
    try {
      codec.optimized.decode(next.body, Chosen(codec, next).for_decoding());
      count += next.body != input.body;
    } catch (const DataError&) {
      // It does not count.
    }
  }
  return count;
}

TEST(Mutator, GetsPastTheCodesAndChecksumsOfEveryCodec) {
  for (const Codec& codec : all_codecs()) {
    const Input input = {.body = codec.optimized.encode(prose(150), {})};
    const bool has_model = format_of(codec).edit_stream != edit_bytes_or_data;
    EXPECT_GE(valid_mutations(codec, input), has_model ? 50 : 25) << codec.name;
  }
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

// The corpora are stored in these two forms.
TEST(Input, KeepsItsLayout) {
  const Bytes bytes = {1, 2, 3, 4, 5, 6, 7, 8, 1, 'd', 'a', 'b', 0xFF, 1, 3, 0, 1, 0};
  const Input input = Input::parse(bytes);
  EXPECT_EQ(input.limit, 0x0403);
  EXPECT_EQ(input.dictionary, to_bytes("d"));
  EXPECT_EQ(input.bytes(), bytes);
  EXPECT_EQ(expand_recipe(input.body, 100), to_bytes("ababa"));
  EXPECT_EQ(expand_recipe(input.body, 4), to_bytes("abab"));
  EXPECT_EQ(expand_recipe(recipe_for(bytes), 100), bytes);
}

}  // namespace
}  // namespace lzcheck::fuzz
