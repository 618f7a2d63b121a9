#include "conformance/api/coding_of.hpp"
#include "conformance/registry/coding.hpp"
#include "lzcheck/lzcheck.hpp"

namespace lzcheck {

std::vector<std::string> codec_names() {
  std::vector<std::string> names;
  for (const conformance::Codec& codec : conformance::all_codecs()) names.push_back(codec.name);
  return names;
}

Bytes compress(std::string_view codec, ByteView data, const Options& options) {
  return conformance::compress(conformance::find_codec(codec), data, coding_of(options));
}

Decoded decompress(std::string_view codec, ByteView stream, const Options& options) {
  return conformance::decompress(conformance::find_codec(codec), stream, coding_of(options));
}

void compress(std::string_view codec, Source& input, Sink& output, const Options& options) {
  conformance::compress(conformance::find_codec(codec), input, output, coding_of(options));
}

std::uint64_t decompress(std::string_view codec, Source& input, Sink& output,
                         const Options& options) {
  return conformance::decompress(conformance::find_codec(codec), input, output, coding_of(options));
}

}  // namespace lzcheck
