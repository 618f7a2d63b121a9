#include "research/channel/vectors/channel_vectors.hpp"

#include <fmt/core.h>

#include "conformance/formats/deflate/builder/framed.hpp"
#include "research/channel/carrier.hpp"
#include "research/channel/protected_header.hpp"
#include "research/channel/reed_solomon.hpp"
#include "research/channel/vectors/spelling.hpp"
#include "support/io/digest.hpp"
#include "support/io/output_file.hpp"
#include "support/samples/samples.hpp"
#include "support/text/escape.hpp"

namespace lzcheck::research::channel {
namespace {

using conformance::find_codec;
using conformance::Side;

using Vectors = std::vector<ChannelVector>;

Bytes joined(Bytes first, ByteView second) {
  append(first, second);
  return first;
}

Bytes flipped(Bytes bytes, std::size_t first, std::size_t count = 1, std::uint8_t mask = 1) {
  for (std::size_t i = first; i < first + count; ++i) bytes.at(i) ^= mask;
  return bytes;
}

Bytes shorter(Bytes bytes, std::size_t count) {
  bytes.resize(bytes.size() - count);
  return bytes;
}

Bytes member_of(const conformance::flate::Stream& stream,
                const conformance::flate::GzipFields& fields = {}) {
  return conformance::flate::gzip_member(stream, fields).bytes.bytes();
}

Bytes plain(ByteView data) {
  return compress(find_codec("gzip"), data, {.settings = {.level = 9}});
}

/// The message has fewer than 256 bytes.
Bytes frame_of(ByteView message, std::uint8_t first = 0xA1, std::uint8_t size_high = 0) {
  const Bytes checked =
      joined({first, static_cast<std::uint8_t>(message.size()), 0, 0, size_high}, message);
  return joined(checked, short_digest(checked, 8));
}

void add_message_vectors(Vectors& vectors, Side side) {
  const auto good = [&](const char* name, const char* description, Bytes file, Bytes message) {
    vectors.push_back(
        {std::string("reveal/") + name, description, std::move(file), "", std::move(message)});
  };
  const auto bad = [&](const char* name, const char* description, Bytes file, const char* error) {
    vectors.push_back({std::string("reveal/") + name, description, std::move(file), error});
  };
  const Bytes text = prose(6000);
  const Bytes note = to_bytes("Meet at dawn.");
  const Bytes frame = frame_of(note);
  const Bytes letter = noise(255);
  const conformance::flate::Stream spelled = spelled_by_distance(frame);

  good("written-by-distance", "What `hide` writes", hide(text, note, ChannelMethod::distance, side),
       note);
  good("written-by-length", "What `hide --method length` writes",
       hide(text, note, ChannelMethod::length, side), note);
  good("run", "Copies may overlap the match and lie in a stored block", member_of(spelled), note);
  good("empty-message", "A message may be empty", member_of(spelled_by_distance(frame_of({}))), {});
  good("short-blocks", "The end of a block closes a group",
       member_of(spelled_by_distance(frame, {.matches_in_block = 3})), note);
  good("full-window", "No copy is farther than 32,506",
       member_of(spelled_by_distance(frame_of(letter), {.match_length = 258})), letter);
  good("far-matches", "A match that is farther than that spells nothing",
       member_of(spelled_by_distance(frame_of(letter), {.match_length = 258, .far_matches = true})),
       letter);
  good("length-4", "A match of 4 is the shortest that spells a bit",
       member_of(spelled_by_length(frame, 4)), note);
  good("length-258", "A match of 258 has not been shortened, whatever follows it",
       member_of(spelled_by_length(frame, 258)), note);
  good("header-fields", "The gzip header plays no part",
       member_of(spelled, {.extra = conformance::flate::subfield("XY", note),
                           .name = "name",
                           .comment = "comment",
                           .fhcrc = true}),
       note);
  good("first-member", "The message is in the first member",
       joined(member_of(spelled), plain(note)), note);

  bad("second-member", "No other member is searched", joined(plain(note), member_of(spelled)),
      "no-message");
  bad("plain", "What gzip -9 writes", plain(text), "no-message");
  bad("changed-message", "One bit of the message is wrong",
      member_of(spelled_by_distance(flipped(frame, 5))), "no-message");
  bad("changed-check", "The last bit of the check value is wrong",
      member_of(spelled_by_distance(flipped(frame, frame.size() - 1, 1, 0x80))), "no-message");
  bad("size-past-end", "The size is far more than the channel holds",
      member_of(spelled_by_distance(frame_of(note, 0xA1, 0xFF))), "no-message");
  bad("version-2", "A good frame of an unknown version",
      member_of(spelled_by_distance(frame_of(note, 0xA2))), "unsupported-version");
  bad("bad-crc", "A good message in a bad gzip file", member_of(spelled, {.crc32 = 0}),
      "checksum-mismatch");
}

void add_signature_vectors(Vectors& vectors, Side side) {
  const Bytes key = to_bytes("0123456789abcdef");
  const auto add = [&](const char* name, const char* description, Bytes file, const char* error) {
    vectors.push_back({std::string("check/") + name, description, std::move(file), error, {}, key});
  };
  const Bytes text = prose(3000);
  const Bytes file = sign(text, key, side);
  const Bytes signature = backend(side).extract(past_header(file), ChannelMethod::distance, 17);
  const auto embedded = [&](ByteView data, ByteView payload) {
    return carry(data, ChannelMethod::distance, payload, side).file;
  };

  add("written", "What `sign` writes", file, "");
  add("other-key", "The key differs in one bit", sign(text, flipped(key, 15), side), "wrong-tag");
  add("padded-key", "The key has a zero more, which HMAC alone would not notice",
      sign(text, joined(key, Bytes{0}), side), "wrong-tag");
  add("changed-content", "The tag is carried by a text whose last byte differs",
      embedded(flipped(text, text.size() - 1), signature), "wrong-tag");
  add("changed-tag", "The tag's last bit is wrong", embedded(text, flipped(signature, 16, 1, 0x80)),
      "wrong-tag");
  add("appended-member", "Another member follows", joined(file, plain(as_bytes("more"))),
      "wrong-tag");
  add("appended-empty-member", "A member with no data follows", joined(file, plain({})), "altered");
  add("appended-zero", "A zero follows", joined(file, Bytes{0}), "altered");
  add("changed-time", "MTIME is not 0", flipped(file, 4), "altered");
  add("changed-choice", "A match after the tag points to another copy",
      embedded(text, joined(signature, Bytes{1})), "altered");
  add("cut", "The last byte is missing", shorter(file, 1), "truncated");
  add("plain", "What gzip -9 writes", plain(text), "not-signed");
  add("version-2", "The signature has an unknown version",
      embedded(text, flipped(signature, 0, 1, 3)), "unsupported-version");
}

void add_repair_vectors(Vectors& vectors, Side side) {
  const Bytes text = prose(24000);
  const auto add = [&](const char* name, const char* description, Bytes file, std::string error) {
    Bytes output = error.empty() ? text : Bytes{};
    vectors.push_back({std::string("repair/") + name, description, std::move(file),
                       std::move(error), std::move(output)});
  };
  const Bytes file = protect(text, 16, side);
  const std::size_t start = ProtectedHeader::size(16);
  const ProtectedHeader header = ProtectedHeader::read(file, 16).value();
  const auto under = [&](const ProtectedHeader& other) {
    return joined(other.bytes(), ByteView(file).subspan(other.bytes().size()));
  };
  Bytes everywhere = flipped(file, 2, 16, 0xFF);
  for (std::size_t end = file.size(); end >= start + 16; end -= std::min(end, segment_size)) {
    everywhere = flipped(everywhere, end - 16, 16, 0xFF);
  }

  add("written", "What `protect` writes", file, "");
  add("written-at-strength-1", "What `protect --strength 1` writes", protect(text, 1, side), "");
  add("damage-everywhere", "The header and each segment have 16 damaged bytes", everywhere, "");
  add("damaged-header-parity", "16 symbols of the header's parity are damaged",
      flipped(file, start - 32, 32, 0x01), "");
  add("cut-by-16", "Missing bytes at the end count as damaged", shorter(file, 16), "");
  add("cut-by-17", "One more is missing", shorter(file, 17), "beyond-repair");
  add("17-in-segment", "The last segment has 17 damaged bytes",
      flipped(file, file.size() - segment_size, 17), "beyond-repair");
  add("17-in-header", "The header has 17 damaged bytes", flipped(file, 22, 17), "not-protected");
  add("appended-member", "Another member follows", joined(file, plain(as_bytes("more"))),
      "beyond-repair");
  add("no-records", "A good header that has only filler",
      under({1, 16, header.body_size, Bytes(header.first_bits.size())}), "beyond-repair");
  add("version-2", "A good header of an unknown version",
      under({2, 16, header.body_size, header.first_bits}), "unsupported-version");
  add("plain", "What gzip -9 writes", plain(prose(1000)), "not-protected");
}

/// No field has a character that JSON escapes.
std::string manifest_entry(const ChannelVector& vector) {
  std::string entry =
      fmt::format(R"(  {{"id": "{0}", "command": "{1}", "file": "{0}.gz", "description": "{2}", )",
                  vector.id, vector.command(), vector.description);
  if (!vector.key.empty()) entry += fmt::format(R"("key_hex": "{}", )", hex(vector.key));
  return entry +
         (vector.error.empty()
              ? fmt::format(R"("expect": "accept", "output_sha256": "{}"}})", sha256(vector.output))
              : fmt::format(R"("expect": "reject", "error": "{}"}})", vector.error));
}

}  // namespace

std::vector<ChannelVector> channel_vectors(Side side) {
  Vectors vectors;
  add_message_vectors(vectors, side);
  add_signature_vectors(vectors, side);
  if (ReedSolomon::is_available()) add_repair_vectors(vectors, side);
  return vectors;
}

void export_channel_vectors(const std::vector<ChannelVector>& vectors, const std::string& folder) {
  std::string entries;
  for (const ChannelVector& vector : vectors) {
    make_folder(folder + "/" + vector.command());
    write_file(folder + "/" + vector.id + ".gz", vector.file);
    entries += (entries.empty() ? "" : ",\n") + manifest_entry(vector);
  }
  write_file(folder + "/manifest.json",
             as_bytes("{\"schema\": 1, \"vectors\": [\n" + entries + "\n]}\n"));
}

}  // namespace lzcheck::research::channel
