// docs/formats/channel.md, "Signatures".
#include <fmt/core.h>
#include <sodium/crypto_auth_hmacsha256.h>
#include <sodium/crypto_verify_16.h>

#include <algorithm>

#include "research/channel/carrier.hpp"
#include "support/io/digest.hpp"
#include "support/text/escape.hpp"

namespace lzcheck::research::channel {
namespace {

using conformance::Side;

constexpr std::uint8_t signature_mark = 0xB0;
constexpr std::size_t signature_size = 1 + crypto_verify_16_BYTES;
static_assert(8 * signature_size == signature_bits);

void check_key(ByteView key) {
  if (key.empty()) throw UsageError("the key is empty");
}

Bytes signature_of(ByteView data, ByteView key) {
  // HMAC pads a key with zeros. Hashing the key's size tells such keys apart.
  Bytes preamble = to_bytes("lzcheck signature 1");
  append_number(preamble, key.size(), 8);
  initialize_sodium();
  crypto_auth_hmacsha256_state state;
  crypto_auth_hmacsha256_init(&state, key.data(), key.size());
  crypto_auth_hmacsha256_update(&state, preamble.data(), preamble.size());
  crypto_auth_hmacsha256_update(&state, data.data(), data.size());
  Bytes signature(1 + crypto_auth_hmacsha256_BYTES, signature_mark | format_version);
  crypto_auth_hmacsha256_final(&state, &signature[1]);
  signature.resize(signature_size);
  return signature;
}

}  // namespace

Bytes sign(ByteView data, ByteView key, Side side) {
  check_key(key);
  Embedded embedded = carry(data, ChannelMethod::distance, signature_of(data, key), side);
  if (embedded.carried_bits == signature_bits) return std::move(embedded.file);
  throw Refusal(Reason::too_few_choices,
                fmt::format("the text has too few choices to sign: they hold {}, and a signature "
                            "takes {}",
                            counted(embedded.carried_bits, "bit"), signature_bits));
}

void check(ByteView file, ByteView key, const ReadOptions& options) {
  check_key(key);
  const Bytes data = gunzip(file, options).data;
  const Bytes found =
      backend(options.side).extract(past_header(file), ChannelMethod::distance, signature_size);
  if (found.size() < signature_size || (found[0] & 0xF0) != signature_mark) {
    throw Refusal(Reason::not_signed, "the file is not signed");
  }
  check_version(found[0] & 0x0FU, "the file is not signed, or its signature");
  if (crypto_verify_16(&found[1], &signature_of(data, key)[1]) != 0) {
    throw Refusal(Reason::wrong_tag,
                  "the signature does not match: the key is wrong, or the content has changed");
  }
  // The tag has been verified, so the comparison below need not take constant time.
  const Embedded original = carry(data, ChannelMethod::distance, found, options.side);
  if (original.carried_bits == signature_bits && std::ranges::equal(file, original.file)) return;
  const auto same = std::ranges::mismatch(file, original.file).in1 - file.begin();
  throw Refusal(Reason::altered,
                fmt::format("the content is what was signed, but the file has been changed or "
                            "added to, first at byte {}",
                            same));
}

}  // namespace lzcheck::research::channel
