#include "conformance/formats/snappy/testing/libsnappy_oracle.hpp"
#include "fuzz/bytewise/testing/decoders.hpp"
#include "fuzz/targets/testing/own_targets.hpp"

namespace lzcheck::fuzz {
namespace {

constexpr std::array listings = {
    R"(identifier
chunk compressed
length
literal "abc" width=2
data "d" times=2
copy 11 3 times=2
copy 1 4 width=4
chunk uncompressed crc=0x1234
data "plain"
chunk padding size=2
data 00 00
chunk 0x80
)",
    R"(codec snappy
length 65 width=2
literal "a"
copy 64 1
)"};

}  // namespace

FormatChecks snappy_checks() {
  using conformance::Codec;
  using conformance::snappy::libsnappy_oracle;
  return {.decoders_disagreement =
              [](const Codec& codec, const Input& input) {
                return bytewise::decoders_disagreement(libsnappy_oracle(codec), codec, input);
              },
          .oracle_disagreement =
              [](const Codec& codec, ByteView stream, const Settings& settings) {
                return conformance::bytewise::oracle_disagreement(libsnappy_oracle(codec), codec,
                                                                  stream, settings);
              },
          .listings = {listings.begin(), listings.end()}};
}

}  // namespace lzcheck::fuzz
