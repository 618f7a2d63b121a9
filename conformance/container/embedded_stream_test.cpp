#include "conformance/container/embedded_stream.hpp"

#include <gtest/gtest.h>

#include "support/io/input_file.hpp"

namespace lzcheck::conformance {
namespace {

/// The pieces lie in the file, and no byte is in two of them.
void expect_apart(const EmbeddedStreams& found, ByteView file) {
  std::vector<bool> taken(file.size());
  for (const EmbeddedStream& stream : found.streams) {
    for (const ByteView piece : stream.pieces) {
      for (const std::uint8_t& byte : piece) {
        const auto offset = static_cast<std::size_t>(&byte - file.data());
        ASSERT_FALSE(taken.at(offset));
        taken.at(offset) = true;
      }
    }
  }
}

TEST(EmbeddedStreams, NoDamageLeadsOutsideTheFileAndEachCutIsAFault) {
  for (const std::string name :
       {"plain.zip", "zip64.zip", "piped.zip", "java.jar", "animated.png"}) {
    SCOPED_TRACE(name);
    const auto read = name.ends_with(".png") ? streams_in_png : streams_in_zip;
    const Bytes whole = read_file("cli/testing/samples/files/" + name);
    EXPECT_FALSE(read(whole).fault);
    for (std::size_t at = 8; at < whole.size(); ++at) {
      const Bytes cut = to_bytes(ByteView(whole).first(at));
      const EmbeddedStreams found = read(cut);
      EXPECT_TRUE(found.fault) << at;
      expect_apart(found, cut);
      for (const std::uint8_t value : Bytes{0, 0xFF}) {
        Bytes damaged = whole;
        std::fill_n(&damaged[at], std::min<std::size_t>(4, whole.size() - at), value);
        expect_apart(read(damaged), damaged);
      }
    }
  }
}

}  // namespace
}  // namespace lzcheck::conformance
