#include <gtest/gtest.h>

#include "conformance/properties/testing/format_page.hpp"
#include "support/testing/corpus_test_data.hpp"

namespace lzcheck::conformance {
namespace {

TEST(FormatPages, HaveTheSectionThatEachVectorRestsOn) {
  if (sanitized) GTEST_SKIP() << "slow; other tests build the same vectors";
  constexpr std::string_view folder = "docs/formats/";
  for (const Codec& codec : all_codecs()) {
    for (const Vector& vector : codec.vectors()) {
      // A format with a framing of its own can cite a published specification instead.
      if (!codec.uses_container() && !vector.clause.starts_with(folder)) continue;
      const std::size_t end = vector.clause.find(".md, ");
      ASSERT_TRUE(vector.clause.starts_with(folder) && end != std::string::npos) << vector.id;
      const std::string page =
          format_page(vector.clause.substr(folder.size(), end - folder.size()));
      EXPECT_NE(page.find("\n## " + vector.clause.substr(end + 5) + "\n"), std::string::npos)
          << vector.id << ": " << vector.clause;
    }
  }
}

}  // namespace
}  // namespace lzcheck::conformance
