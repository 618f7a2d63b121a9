// Any bytes mean the same to the reference and to the optimized decoder, at every SIMD level and
// however they are cut; in the Deflate family, to zlib too.

#include "conformance/formats/deflate/testing/inflate_agreement.hpp"
#include "conformance/properties/testing/codec_agreement.hpp"
#include "fuzz/targets/grey_areas.hpp"
#include "fuzz/targets/testing/own_targets.hpp"

namespace lzcheck::fuzz {
namespace {

using namespace conformance;

std::string check(const Codec& codec, const Input& input) {
  const Chosen chosen(codec, input);
  const Settings& settings = chosen.for_decoding();
  const Chunking chunking = {chunk_size(input.input_chunk), chunk_size(input.output_chunk)};
  if (!codec.framing) {
    return decode_disagreement(codec, input.body, {.raw = true, .settings = settings},
                               chunking.input);
  }
  const std::string mismatch = inflate_disagreement(*codec.framing, input.body, settings, chunking);
  if (!mismatch.empty()) return mismatch;
  const std::string by_zlib = zlib_disagreement(*codec.framing, input.body, settings);
  if (by_zlib.empty()) return "";
  return grey_areas_of(*codec.framing, input.body, settings).idle_distance_codes ? "" : by_zlib;
}

}  // namespace

Target decode_target(const Codec& codec) {
  return {"decode-" + codec.name, [&codec](const Input& input) { return check(codec, input); },
          stream_mutator(codec)};
}

}  // namespace lzcheck::fuzz
