#include <gtest/gtest.h>

#include <sstream>

#include "conformance/registry/registry.hpp"
#include "support/io/input_file.hpp"
#include "support/text/escape.hpp"

namespace lzcheck::conformance {
namespace {

std::string format_page(std::string_view name) {
  return std::string(as_text(read_file("docs/formats/" + std::string(name) + ".md")));
}

TEST(FormatPages, ShowWhatBothSidesWriteAndHowItIsExplained) {
  struct Example {
    std::string_view codec;
    std::string_view page;
    std::string_view text;
  };
  for (const auto& [name, page_name, text] : {Example{"deflate", "deflate", "abcabcabcd"},
                                              {"lz77", "lz77", "abcabcabcd"},
                                              {"lzss", "lzss", "abcabcabcd"},
                                              {"recycle-6", "recycling", "0abc1abc2abc\xE9"},
                                              {"substring", "substring", "0abc1abc2abc"},
                                              {"difflz", "difflz", "abababacabad"},
                                              {"difflz-no-overrun", "difflz", "abababacabad"},
                                              {"difflz-vq", "difflz", "abababacabad"},
                                              {"lzpp", "lzpp", "abcabcabd-abc+ab."}}) {
    SCOPED_TRACE(name);
    const Codec& codec = find_codec(name);
    const std::string page = format_page(page_name);
    const Bytes stream = codec.reference.encode(as_bytes(text), {});
    EXPECT_EQ(codec.optimized.encode(as_bytes(text), {}), stream);
    EXPECT_NE(page.find('`' + hex(stream) + '`'), std::string::npos) << hex(stream);
    if (codec.framing) continue;  // Its listings have a page of their own.
    std::ostringstream listing;
    codec.explain(stream, {}, listing);
    EXPECT_NE(page.find(listing.str()), std::string::npos) << listing.str();
  }
}

TEST(FormatPages, HaveTheSectionThatEachVectorRestsOn) {
  constexpr std::string_view folder = "docs/formats/";
  for (const Codec& codec : all_codecs()) {
    if (codec.framing) continue;
    for (const Vector& vector : codec.vectors()) {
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
