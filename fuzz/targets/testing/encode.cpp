// Both encoders write the same bytes for any data, at every SIMD level and in any chunks, and
// both decoders read them back; so does the format's outside oracle, if it has one.

#include "conformance/properties/testing/codec_agreement.hpp"
#include "fuzz/mutator/recipe.hpp"
#include "fuzz/targets/testing/own_targets.hpp"

namespace lzcheck::fuzz {
namespace {

using namespace conformance;

std::string check(const Codec& codec, const FormatChecks& checks, const Input& input) {
  const Chosen chosen(codec, input);
  const Settings settings = chosen.for_encoding();
  const Bytes data = expand_recipe(input.body, max_encoded(codec));
  const std::string mismatch = encode_disagreement(codec, data, {.raw = true, .settings = settings},
                                                   chunk_size(input.input_chunk));
  if (!mismatch.empty() || checks.oracle_disagreement == nullptr) return mismatch;
  return checks.oracle_disagreement(codec, codec.optimized.encode(data, settings), settings);
}

}  // namespace

Target encode_target(const Codec& codec, const FormatChecks& checks) {
  return {"encode-" + codec.name, std::bind_front(check, std::cref(codec), checks),
          data_mutator(codec)};
}

}  // namespace lzcheck::fuzz
