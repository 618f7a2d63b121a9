#include "conformance/formats/lz4/testing/liblz4_oracle.hpp"
#include "fuzz/bytewise/testing/decoders.hpp"
#include "fuzz/targets/testing/own_targets.hpp"

namespace lzcheck::fuzz {
namespace {

constexpr std::array listings = {
    R"(dictionary "preset"
frame linked bd=0x50
content-size auto
dictionary-id 7
header-checksum
block stored
data "ab" times=3
block-checksum
block compressed
literals "c"
match 20 9 times=2
literals "the end."
end
block-checksum auto
end-mark
content-checksum
skippable-frame 3 size=1
data 00
legacy-frame
block compressed size=1
end nibble=2
)",
    R"(codec lz4-block
literals "a"
match 300 1
literals "12345"
)"};

}  // namespace

FormatChecks lz4_checks() {
  using conformance::Codec;
  using conformance::lz4::liblz4_decode;
  return {.decoders_disagreement =
              [](const Codec& codec, const Input& input) {
                return bytewise::decoders_disagreement(liblz4_decode, codec, input);
              },
          .oracle_disagreement =
              [](const Codec& codec, ByteView stream, const Settings& settings) {
                return conformance::bytewise::oracle_disagreement(liblz4_decode, codec, stream,
                                                                  settings);
              },
          .listings = {listings.begin(), listings.end()}};
}

}  // namespace lzcheck::fuzz
