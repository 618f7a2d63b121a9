#include "support/io/digest.hpp"

#include <sodium/core.h>
#include <sodium/crypto_hash_sha256.h>

#include <array>

#include "lzcheck/error.hpp"
#include "support/text/escape.hpp"

namespace lzcheck::inline support {

void initialize_sodium() {
  static const bool is_ready = sodium_init() >= 0;
  if (!is_ready) throw UsageError("libsodium cannot be initialized");
}

std::string sha256(Source& source) {
  initialize_sodium();
  crypto_hash_sha256_state state;
  crypto_hash_sha256_init(&state);
  for (ByteView chunk = source.next(); !chunk.empty(); chunk = source.next()) {
    crypto_hash_sha256_update(&state, chunk.data(), chunk.size());
  }
  std::array<std::uint8_t, crypto_hash_sha256_BYTES> digest = {};
  crypto_hash_sha256_final(&state, digest.data());
  return hex(digest);
}

std::string sha256(ByteView bytes) {
  MemorySource source(bytes);
  return sha256(source);
}

}  // namespace lzcheck::inline support
