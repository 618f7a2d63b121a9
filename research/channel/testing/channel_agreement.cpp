#include "research/channel/testing/channel_agreement.hpp"

#include <algorithm>
#include <set>

#include "conformance/formats/deflate/testing/zlib_oracle.hpp"
#include "research/channel/capacity_report.hpp"
#include "research/channel/carrier.hpp"
#include "research/channel/protected_header.hpp"
#include "research/channel/reed_solomon.hpp"

namespace lzcheck::research::channel {
namespace {

using conformance::Side;
using conformance::zlib_decode;

constexpr Side both_sides[] = {Side::reference, Side::optimized};

const Outcome too_few = {.error = "too-few-choices"};

/// What both sides make of something; the error is "disagreement" if they differ.
Outcome agreed(const std::function<Bytes(Side)>& work) {
  const Outcome outcome = outcome_of([&] { return work(Side::optimized); });
  if (outcome_of([&] { return work(Side::reference); }) == outcome) return outcome;
  return {.error = "disagreement"};
}

Outcome agreed_reading(std::string_view command, ByteView file, ByteView key = {},
                       std::uint64_t max_output = max_data) {
  const Outcome outcome = read_with(command, file, key, {Side::optimized, max_output});
  if (read_with(command, file, key, {Side::reference, max_output}) == outcome) return outcome;
  return {.error = "disagreement"};
}

std::string gzip_fault(const Outcome& written, ByteView data) {
  if (!written.error.empty()) return "writing ends in " + written.error;
  const Decoded whole = {to_bytes(data), written.output.size()};
  if (zlib_decode(Framing::gzip, written.output) != whole) return "zlib does not restore the data";
  return gunzip(written.output, {Side::reference}) == whole ? "" : "the reference does not";
}

/// Changes `count` of the bytes, or all if there are fewer: in a burst, or scattered.
std::size_t damage(ByteBuffer bytes, std::size_t count, Random& random) {
  count = std::min(count, bytes.size());
  const std::size_t span = random.below(2) == 0 ? count : bytes.size();
  const std::size_t slack = bytes.size() - span;
  const std::size_t first =
      random.below(2) == 0 ? random.below(2) * slack : random.below(slack + 1);
  std::set<std::size_t> places;
  while (places.size() < count) places.insert(first + random.below(span));
  for (const std::size_t at : places)
    bytes[at] ^= static_cast<std::uint8_t>(random.between(1, 255));
  return count;
}

std::size_t damage_each_segment(ByteBuffer body, std::size_t size, std::size_t count,
                                Random& random) {
  std::size_t damaged = 0;
  for (; !body.empty(); body = body.first(body.size() - std::min(size, body.size()))) {
    damaged += damage(body.last(std::min(size, body.size())), count, random);
  }
  return damaged;
}

/// Mends nothing, and notes the records that it is given. With it any stream is a protected body.
class RecordNoter final : public SegmentCode {
 public:
  std::size_t segment_size() const override { return 7; }
  std::size_t parity_size() const override { return 1; }
  Bytes parity(ByteView /*segment*/) override { return {0}; }
  void mend(ByteBuffer /*segment*/, ByteView parity) override { append(records, parity); }

  Bytes records;
};

/// The records that a side reads from any Deflate stream, and how it ends.
std::pair<Bytes, Outcome> records_in(ByteView stream, Side side, std::uint64_t max_output) {
  RecordNoter noter;
  Bytes body = to_bytes(stream);
  const Bytes first_bits(stream.size() / 7 + 2, 0xFF);  // For most of the segments.
  const Outcome outcome =
      outcome_of([&] { return backend(side).mend(body, first_bits, 1, noter, max_output); });
  return {noter.records, outcome};
}

}  // namespace

Outcome outcome_of(const std::function<Bytes()>& work) {
  try {
    return {work()};
  } catch (const Refusal& refusal) {
    return {.error = std::string(name_of(refusal.reason()))};
  } catch (const DataError& error) {
    return {.error = std::string(lzcheck::name_of(error.kind()))};
  }
}

Outcome read_with(std::string_view command, ByteView file, ByteView key,
                  const ReadOptions& options) {
  return outcome_of([&] {
    if (command == "reveal") return reveal(file, options);
    if (command == "repair") return repair(file, options).data;
    check(file, key, options);
    return Bytes{};
  });
}

std::string hiding_fault(ByteView data, ChannelMethod method, Random& random) {
  const ChannelCapacity found = capacity(data);
  if (capacity(data, Side::reference) != found) return "the sides report different capacities";
  if (static_cast<double>(found.distance_bits) > information_bits(found) + 1e-6) {
    return "the channel holds more than the sum of log2 k";
  }
  const std::optional<std::uint64_t> room =
      max_message_size(method == ChannelMethod::distance ? found.distance_bits : found.length_bits);
  const auto message_of = [&](std::size_t size) {
    const std::size_t kind = random.below(4);
    return kind < 2 ? Bytes(size, kind == 0 ? 0x00 : 0xFF) : noise(size, random.next());
  };
  const Bytes too_long = message_of(room ? *room + 1 : 0);
  if (agreed([&](Side side) { return hide(data, too_long, method, side); }) != too_few) {
    return "a message past the capacity is not refused";
  }
  if (!room) return "";
  const Bytes message = message_of(random.below(3) == 0 ? random.below(*room + 1) : *room);
  const Outcome hidden = agreed([&](Side side) { return hide(data, message, method, side); });
  if (std::string fault = gzip_fault(hidden, data); !fault.empty()) return fault;
  return agreed_reading("reveal", hidden.output) == Outcome{message} ? "" : "the message is lost";
}

std::string signing_fault(ByteView data, Random& random) {
  Bytes key = noise(random.between(1, 100), random.next());
  const Outcome written = agreed([&](Side side) { return sign(data, key, side); });
  if (capacity(data).distance_bits < signature_bits) {
    return written == too_few ? "" : "a text with too few choices is not refused";
  }
  if (std::string fault = gzip_fault(written, data); !fault.empty()) return fault;
  Bytes file = written.output;
  if (agreed_reading("check", file, key) != Outcome{}) return "a signed file fails its check";
  const std::size_t change = random.below(4);
  if (change == 0) damage(key, 1, random);
  if (change == 1) damage(file, 1, random);
  if (change == 2) file.resize(random.below(file.size()));
  if (change == 3) append(file, noise(random.between(1, 30), random.next()));
  const std::string error = agreed_reading("check", file, key).error;
  return error.empty() || error == "disagreement" ? "a change is not refused alike" : "";
}

std::string protection_fault(ByteView data, Random& random) {
  const auto strength = static_cast<unsigned>(random.between(1, max_strength));
  const Outcome written = agreed([&](Side side) { return protect(data, strength, side); });
  if (written == too_few) return "";
  if (std::string fault = gzip_fault(written, data); !fault.empty()) return fault;

  Bytes file = written.output;
  const std::size_t start = ProtectedHeader::size(strength);
  std::size_t damaged = damage(ByteBuffer(file).first(start), strength, random);
  damaged += damage_each_segment(ByteBuffer(file).subspan(start), segment_size, strength, random);
  const Repaired expected = {to_bytes(data), strength, damaged};
  for (const Side side : both_sides) {
    const Outcome outcome = outcome_of([&] {
      const Repaired repaired = repair(file, {side});
      return repaired == expected ? repaired.data : Bytes{};
    });
    if (outcome != Outcome{expected.data}) return "damage within the strength is not mended";
  }
  damage(file, random.between(1, 40), random);
  const Outcome beyond = agreed_reading("repair", file);
  if (beyond.error == "disagreement") return "the sides differ on damage past the strength";
  return beyond.error.empty() && beyond.output != expected.data ? "repair gives wrong data" : "";
}

std::string small_segments_fault(ByteView data, Random& random) {
  const auto strength = static_cast<unsigned>(random.between(1, 2));
  SegmentParity code(strength, random.between(1, random.below(2) == 0 ? 20 : 300));
  const Bytes trailer = noise(8, random.next());
  const Bytes digest = noise(2, random.next());
  const ProtectedBody body = backend(Side::optimized).protect(data, trailer, digest, code);
  if (backend(Side::reference).protect(data, trailer, digest, code) != body) {
    return "the sides write different bodies";
  }
  if (zlib_decode(Framing::deflate, body.bytes) != Decoded{to_bytes(data), body.bytes.size() - 8}) {
    return "zlib does not restore the data of a body";
  }
  const Bytes first_bits = packed_at_end(body.left_over, body.left_over.size() / 8 + 1);
  for (const Side side : both_sides) {
    Bytes bytes = body.bytes;
    damage_each_segment(bytes, code.segment_size(), strength, random);
    const Outcome outcome =
        outcome_of([&] { return backend(side).mend(bytes, first_bits, 2, code, data.size()); });
    if (outcome != Outcome{digest} || bytes != body.bytes) return "a body is not mended";
  }
  return "";
}

std::string reading_fault(ByteView file, ByteView key, std::uint64_t max_output) {
  for (const std::string command : {"reveal", "check", "repair"}) {
    if (agreed_reading(command, file, key, max_output).error == "disagreement") {
      return "the sides differ on " + command;
    }
  }
  const auto is_valid = [&] { return gunzip(file, {.max_output = max_output}).data; };
  ByteView stream = file.subspan(std::min<std::size_t>(file.size(), 10));
  if (outcome_of(is_valid).error.empty()) {
    stream = past_header(file);
    for (const ChannelMethod method : {ChannelMethod::distance, ChannelMethod::length}) {
      const auto all = [&](Side side) { return backend(side).extract(stream, method, max_data); };
      if (!agreed(all).error.empty()) return "the sides read different channels";
    }
  }
  // Within a token, the sides may ask for the next segment before or after they find a fault.
  const auto [records, end] = records_in(stream, Side::optimized, max_output);
  const auto [slow_records, slow_end] = records_in(stream, Side::reference, max_output);
  if (end.error.empty() != slow_end.error.empty()) return "only one side mends a body";
  if (!end.error.empty() || (records == slow_records && end == slow_end)) return "";
  return "the sides read different records";
}

}  // namespace lzcheck::research::channel
