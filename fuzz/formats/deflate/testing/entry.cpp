#include "conformance/formats/deflate/framing_of.hpp"
#include "conformance/formats/deflate/testing/inflate_agreement.hpp"
#include "conformance/grading/grader.hpp"
#include "fuzz/formats/deflate/testing/channel.hpp"
#include "fuzz/targets/testing/own_targets.hpp"
#include "support/io/null_sink.hpp"

namespace lzcheck::fuzz {
namespace {

using namespace conformance;

std::string compare_with_zlib(const Codec& codec, ByteView stream, const Settings& settings) {
  if (framing_of(codec) == Framing::deflate64) return "";  // zlib does not read it.
  return zlib_disagreement(framing_of(codec), stream, settings);
}

std::string compare_decoders(const Codec& codec, const Input& input) {
  const Framing framing = framing_of(codec);
  const Chosen chosen(codec, input);
  const Settings& settings = chosen.for_decoding();
  const Chunking chunking = {chunk_size(input.input_chunk), chunk_size(input.output_chunk)};
  const std::string mismatch = inflate_disagreement(framing, input.body, settings, chunking);
  if (!mismatch.empty()) return mismatch;
  const std::string by_zlib = compare_with_zlib(codec, input.body, settings);
  if (by_zlib.empty()) return "";
  // zlib refuses a block that declares 31 or 32 distance codes, where the reference reads on.
  NullSink data;
  const std::optional<Remark> remark = grade(codec, true, input.body, data, settings).unportable;
  return remark && remark->cause.starts_with("more than 30 distance codes") ? "" : by_zlib;
}

constexpr std::array listings = {
    R"(gzip id1=31 id2=139 cm=8 mtime=7 xfl=2 os=3
extra 4c 7a 00 00
name "a\x41\n.txt"
comment "\"\\\t\r"  # A remark
crc16
block dynamic final
codes 0x61:1 256:2 257:2 distances 0:1 1:1
literals "a" times=2
match 3 2 times=3
end
crc32
isize auto
)",
    R"(dictionary "preset"
zlib cm=8 cinfo=7 flevel=2 fdict=1 fcheck=auto
dictid
block stored
padding 1
len 4 nlen=0xfffb
data "ab" times=2
block fixed final
match 258 5 symbol=284
end
adler32
)",
    R"(0.0 block dynamic
counts literals=257 distances=1 code-lengths=18
code-length-code 0:2 1:2 17:2 18:2
lengths 1 18x138 18x107 17x10 1 0
literals 00
end
block fixed
symbol 257
distance-symbol 30
block reserved final
bits 0110
bytes ff "z" times=2
)",
    R"(codec deflate64
block fixed final
literals "ab"
match 65538 2
match 3 65536 symbol=285
end
)"};

}  // namespace

FormatChecks deflate_checks() {
  return {.decoders_disagreement = compare_decoders,
          .oracle_disagreement = compare_with_zlib,
          .listings = {listings.begin(), listings.end()},
          .targets = {channel_write_target(), channel_read_target()}};
}

}  // namespace lzcheck::fuzz
