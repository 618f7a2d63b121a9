#include "support/io/to_base64.hpp"

#include <sodium.h>

namespace lzcheck::inline support {

std::string to_base64(ByteView bytes) {
  constexpr int variant = sodium_base64_VARIANT_ORIGINAL;
  if (bytes.empty()) return {};
  std::string text(sodium_base64_encoded_len(bytes.size(), variant), '\0');
  sodium_bin2base64(text.data(), text.size(), bytes.data(), bytes.size(), variant);
  text.pop_back();
  return text;
}

}  // namespace lzcheck::inline support
