#include "fuzz/targets/harness.hpp"

namespace lzcheck::fuzz {

// lzcheck_add_fuzz_target() writes a source that defines these, and needs only the public headers.
extern const char* const user_codec;
extern const bool user_is_lenient;
extern const Coder user_decoder;
extern const Coder user_encoder;  ///< One of the two is null.

const std::vector<Target>& all_targets() {
  static const std::vector<Target> all = {
      user_decoder != nullptr ? user_decode_target(user_codec, user_decoder, user_is_lenient)
                              : user_encode_target(user_codec, user_encoder)};
  return all;
}

}  // namespace lzcheck::fuzz
