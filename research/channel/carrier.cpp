#include "research/channel/carrier.hpp"

#include <fmt/core.h>
#include <sodium/crypto_hash_sha256.h>

#include "optimized/channel/embed.hpp"
#include "optimized/channel/extract.hpp"
#include "optimized/channel/protect.hpp"
#include "optimized/kernels/checksums.hpp"
#include "reference/channel/embed.hpp"
#include "reference/channel/extract.hpp"
#include "reference/channel/protect.hpp"
#include "reference/deflate/checksums.hpp"
#include "support/io/digest.hpp"

namespace lzcheck::research::channel {
namespace {

using conformance::find_codec;
using conformance::Side;

// RFC 1952, 2.3.1.
constexpr std::uint8_t fhcrc = 2;
constexpr std::uint8_t fextra = 4;
constexpr std::uint8_t fname = 8;
constexpr std::uint8_t fcomment = 16;

}  // namespace

const Backend& backend(Side side) {
  namespace slow = reference::channel;
  namespace fast = optimized::channel;
  static constexpr Backend of_reference = {slow::capacity, slow::embed, slow::extract,
                                           slow::protect,  slow::mend,  reference::crc32};
  static constexpr Backend of_optimized = {fast::capacity, fast::embed, fast::extract,
                                           fast::protect,  fast::mend,  optimized::crc32};
  return side == Side::reference ? of_reference : of_optimized;
}

void check_size(ByteView data) {
  if (data.size() > max_data) throw UsageError("the side channel takes at most 256 MiB of data");
}

ChannelCapacity capacity(ByteView data, Side side) {
  check_size(data);
  return backend(side).capacity(data);
}

void append_number(Bytes& bytes, std::uint64_t number, std::size_t size) {
  for (; size > 0; --size, number >>= 8) bytes.push_back(static_cast<std::uint8_t>(number));
}

std::uint64_t number_in(ByteView bytes) {
  std::uint64_t number = 0;
  for (auto byte = bytes.rbegin(); byte != bytes.rend(); ++byte) number = number << 8 | *byte;
  return number;
}

Bytes short_digest(ByteView bytes, std::size_t size) {
  initialize_sodium();
  Bytes digest(crypto_hash_sha256_BYTES);
  crypto_hash_sha256(digest.data(), bytes.data(), bytes.size());
  digest.resize(size);
  return digest;
}

Bytes gzip_header(bool has_extra_field) {
  return {0x1F, 0x8B, 8, has_extra_field ? fextra : std::uint8_t{0}, 0, 0, 0, 0, 2, 3};
}

Bytes gzip_trailer(ByteView data, Side side) {
  Bytes trailer;
  append_number(trailer, backend(side).crc32(data, 0), 4);
  append_number(trailer, data.size(), 4);
  return trailer;
}

Embedded carry(ByteView data, ChannelMethod method, ByteView payload, Side side) {
  check_size(data);
  const ChannelStream embedded = backend(side).embed(data, method, payload);
  const Bytes trailer = gzip_trailer(data, side);
  Bytes file = gzip_header(false);
  file.reserve(file.size() + embedded.stream.size() + trailer.size());
  append(file, embedded.stream);
  append(file, trailer);
  return {std::move(file), embedded.carried_bits};
}

Decoded gunzip(ByteView file, const ReadOptions& options) {
  return implementation(find_codec("gzip"), options.side)
      .decode(file, {.max_output = options.max_output});
}

ByteView past_header(ByteView file) {
  const std::uint8_t flags = file[3];
  ByteView rest = file.subspan(10);
  if ((flags & fextra) != 0) rest = rest.subspan(2 + number_in(rest.first(2)));
  for (const std::uint8_t text : {fname, fcomment}) {
    if ((flags & text) != 0) rest = rest.subspan(as_text(rest).find('\0') + 1);
  }
  return rest.subspan((flags & fhcrc) != 0 ? 2 : 0);
}

void check_version(unsigned version, std::string_view subject) {
  if (version == format_version) return;
  throw Refusal(Reason::unsupported_version,
                fmt::format("{} has format version {}, and this lzcheck reads only version {}",
                            subject, version, format_version));
}

}  // namespace lzcheck::research::channel
