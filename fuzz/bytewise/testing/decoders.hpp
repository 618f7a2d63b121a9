#pragma once

#include "conformance/bytewise/testing/agreement.hpp"
#include "conformance/properties/testing/codec_agreement.hpp"
#include "fuzz/mutator/input.hpp"

namespace lzcheck::fuzz::bytewise {

/// How the reference, the optimized decoder in each of its forms and the oracle differ, or "".
inline std::string decoders_disagreement(conformance::bytewise::Oracle oracle,
                                         const conformance::Codec& codec, const Input& input) {
  using namespace conformance::bytewise;
  const Chosen chosen(codec, input);
  const Settings& settings = chosen.for_decoding();
  std::string mismatch =
      decode_disagreement(codec, input.body, {.settings = settings}, chunk_size(input.input_chunk));
  if (mismatch.empty()) mismatch = conformance::buffer_disagreement(codec, input.body, settings);
  return mismatch.empty() ? oracle_disagreement(oracle, codec, input.body, settings) : mismatch;
}

}  // namespace lzcheck::fuzz::bytewise
