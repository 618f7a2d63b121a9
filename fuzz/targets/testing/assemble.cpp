// Any text is refused with its line, or assembles to a stream within the limit, whose own listing
// assembles to the same bytes.

#include "conformance/listing/assembler.hpp"
#include "fuzz/targets/testing/own_targets.hpp"

namespace lzcheck::fuzz {
namespace {

using namespace conformance;

constexpr AssemblyLimits limits = {.stream = 8 * kibibyte, .data = 64 * kibibyte};

std::string check(const Input& input) {
  Bytes stream;
  try {
    stream = assemble(input.body, limits);
  } catch (const ListingError& error) {
    const std::string message = error.what();
    return message.starts_with("line ") ? "" : "this message names no line: " + message;
  }
  if (stream.size() > limits.stream) return "the stream passes its limit";
  for (const Codec& codec : all_codecs()) {
    if (!codec.traits.has_own_statements) continue;
    if (std::string mismatch = listing_disagreement(codec, stream, {}); !mismatch.empty())
      return mismatch;
  }
  return "";
}

/// Between them they have every statement.
const std::vector<std::string> samples = {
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
)"};

}  // namespace

Target assemble_target() { return {"assemble", check, text_mutator(samples)}; }

}  // namespace lzcheck::fuzz
