// docs/formats/channel.md, "Protection".
#include <fmt/core.h>

#include <algorithm>
#include <exception>

#include "research/channel/carrier.hpp"
#include "research/channel/protected_header.hpp"
#include "research/channel/reed_solomon.hpp"
#include "support/text/escape.hpp"

namespace lzcheck::research::channel {
namespace {

using conformance::Side;

constexpr std::size_t digest_size = 16;
constexpr std::uint64_t digest_record_bits = 1 + 8 * digest_size;

void check_choices(const ProtectedBody& body, unsigned strength) {
  const std::string held = counted(body.channel_bits, "bit");
  if (body.channel_bits < digest_record_bits) {
    throw Refusal(Reason::too_few_choices,
                  fmt::format("the text has too few choices to protect: they hold {}, and its "
                              "digest alone takes {}",
                              held, digest_record_bits));
  }
  const std::size_t room = 8 * ProtectedHeader::room(strength);
  if (body.left_over.size() <= room) return;
  throw Refusal(Reason::too_few_choices,
                fmt::format("the text has too few choices to protect at strength {}: they hold {}, "
                            "and {} more would have to come before the bytes that they protect{}",
                            strength, held, with_commas(body.left_over.size() - room),
                            strength > 1 ? "; a lower strength takes fewer" : ""));
}

[[noreturn]] void give_up(const std::string& cause) {
  throw Refusal(Reason::beyond_repair, "the file is beyond repair: " + cause);
}

Repaired repair_under(const ProtectedHeader& header, ByteView file, const ReadOptions& options,
                      Restore restore) {
  check_version(header.version, "the protection");
  Bytes mended = header.bytes();
  const std::size_t start = mended.size();
  const std::size_t size = start + header.body_size;
  if (file.size() > size) {
    // The extra bytes may be another member, whose data would be silently lost.
    give_up(fmt::format("it was written with {}, and now has {} more", counted(size, "byte"),
                        with_commas(file.size() - size)));
  }
  if (size - file.size() > header.strength) {
    give_up(fmt::format("it was written with {}, and {} of them are missing", counted(size, "byte"),
                        with_commas(size - file.size())));
  }
  append(mended, file.subspan(start));
  mended.resize(size);

  SegmentParity code(header.strength, segment_size, start);
  Bytes digest;
  Decoded decoded;
  try {
    digest = backend(options.side)
                 .mend(ByteBuffer(mended).subspan(start), header.first_bits, digest_size, code,
                       options.max_output);
    decoded = gunzip(mended, options);
  } catch (const Refusal& refusal) {
    give_up(refusal.what());
  } catch (const DataError& error) {
    if (error.kind() == ErrorKind::output_limit) throw;
    give_up(fmt::format("after mending, {}", error.what()));
  }
  if (decoded.consumed != size || short_digest(decoded.data, digest_size) != digest) {
    give_up("after mending, the data does not match its digest");
  }
  std::uint64_t changed = size - file.size();
  for (std::size_t i = 0; i < file.size(); ++i) changed += file[i] != mended[i] ? 1U : 0U;
  return {std::move(restore == Restore::file ? mended : decoded.data), header.strength, changed};
}

}  // namespace

Bytes protect(ByteView data, unsigned strength, Side side) {
  check_size(data);
  if (strength < 1 || strength > max_strength) {
    throw UsageError(fmt::format("the strength is from 1 to {}, not {}", max_strength, strength));
  }
  SegmentParity code(strength, segment_size);
  const ProtectedBody body =
      backend(side).protect(data, gzip_trailer(data, side), short_digest(data, digest_size), code);
  check_choices(body, strength);
  Bytes file =
      ProtectedHeader{format_version, strength, static_cast<std::uint32_t>(body.bytes.size()),
                      packed_at_end(body.left_over, ProtectedHeader::room(strength))}
          .bytes();
  append(file, body.bytes);
  return file;
}

Repaired repair(ByteView file, const ReadOptions& options, Restore restore) {
  // The field that names the strength may be damaged, even so that the header reads as a good one
  // of another strength. So every strength is tried, until the data matches its digest.
  std::vector<unsigned> strengths;
  for (unsigned strength = max_strength; strength > 0; --strength) strengths.push_back(strength);
  std::stable_partition(strengths.begin(), strengths.end(), [&](unsigned strength) {
    return strength == ProtectedHeader::claimed_strength(file);
  });
  std::exception_ptr first_failure;
  for (const unsigned strength : strengths) {
    const std::optional<ProtectedHeader> header = ProtectedHeader::read(file, strength);
    try {
      if (header) return repair_under(*header, file, options, restore);
    } catch (const Refusal&) {
      if (!first_failure) first_failure = std::current_exception();
    }
  }
  if (first_failure) std::rethrow_exception(first_failure);
  throw Refusal(Reason::not_protected,
                "the file is not protected, or its header is damaged beyond repair");
}

}  // namespace lzcheck::research::channel
