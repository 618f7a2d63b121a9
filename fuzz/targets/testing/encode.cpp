// Both encoders write the same bytes for any data, at every SIMD level and however it is cut, and
// both decoders read them back; in the Deflate family, zlib too.

#include "conformance/formats/deflate/testing/inflate_agreement.hpp"
#include "conformance/properties/testing/codec_agreement.hpp"
#include "fuzz/mutator/recipe.hpp"
#include "fuzz/targets/testing/own_targets.hpp"

namespace lzcheck::fuzz {
namespace {

using namespace conformance;

std::string check(const Codec& codec, const Input& input) {
  const Chosen chosen(codec, input);
  const Settings settings = chosen.for_encoding();
  const Bytes data = expand_recipe(input.body, max_encoded(codec));
  const std::string mismatch = encode_disagreement(codec, data, {.raw = true, .settings = settings},
                                                   chunk_size(input.input_chunk));
  if (!mismatch.empty() || !codec.framing) return mismatch;
  return zlib_disagreement(*codec.framing, codec.optimized.encode(data, settings), settings);
}

}  // namespace

Target encode_target(const Codec& codec) {
  return {"encode-" + codec.name, [&codec](const Input& input) { return check(codec, input); },
          data_mutator(codec)};
}

}  // namespace lzcheck::fuzz
