#include "fuzz/mutator/mutator.hpp"

#include <gtest/gtest.h>

#include "fuzz/mutator/recipe.hpp"
#include "fuzz/registry/format.hpp"
#include "support/io/digest.hpp"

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

TEST(Input, EachKindOfStepKeepsItsData) {
  Bytes recipe;
  for (const int kind : {1, 3, 2, 4, 5, 6, 7, 1, 0, 0x13})
    append(recipe, Bytes{0xFF, static_cast<std::uint8_t>(kind), 0x34, 0x12, 0x56, 0x07});
  EXPECT_EQ(sha256(expand_recipe(recipe, mebibyte)),
            "623451e9cfab58ffec250a47a8864a740b996814bea2cbcabab43eb0402396e0");
}

}  // namespace
}  // namespace lzcheck::fuzz
