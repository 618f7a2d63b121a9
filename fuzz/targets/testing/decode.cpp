// Any bytes mean the same to the reference and to the optimized decoder, at every SIMD level and
// however they are split into chunks; and to the format's outside oracle, if it has one.

#include "conformance/properties/testing/codec_agreement.hpp"
#include "fuzz/targets/testing/own_targets.hpp"

namespace lzcheck::fuzz {
namespace {

using namespace conformance;

std::string check(const Codec& codec, const Input& input) {
  const Chosen chosen(codec, input);
  return decode_disagreement(codec, input.body, {.raw = true, .settings = chosen.for_decoding()},
                             chunk_size(input.input_chunk));
}

}  // namespace

Target decode_target(const Codec& codec, const FormatChecks& checks) {
  const auto compare =
      checks.decoders_disagreement != nullptr ? checks.decoders_disagreement : check;
  return {"decode-" + codec.name, std::bind_front(compare, std::cref(codec)),
          stream_mutator(codec)};
}

}  // namespace lzcheck::fuzz
