#include "conformance/runner/encoder_audit.hpp"

#include <fmt/core.h>

#include "conformance/formats/deflate/deflate_inspector.hpp"
#include "conformance/grading/comparing_sink.hpp"
#include "conformance/registry/coding.hpp"
#include "reference/deflate/decode.hpp"
#include "support/text/escape.hpp"

namespace lzcheck::conformance {
namespace {

class CountingSource final : public Source {
 public:
  explicit CountingSource(Source& source) : source_(source) {}

  ByteView next() override {
    const ByteView chunk = source_.next();
    size_ += chunk.size();
    return chunk;
  }

  /// Reads to the end.
  std::uint64_t whole_size() {
    while (!next().empty()) {
    }
    return size_;
  }

 private:
  Source& source_;
  std::uint64_t size_ = 0;
};

/// The reference would take minutes over gigabytes of Deflate, and over megabytes of a run in a
/// codec whose decoder searches the window at every match.
Side judge_of(const Codec& codec, const Vector& vector) {
  const bool too_long =
      codec.framing ? vector.has(Flag::large) : vector.output.size() > 256 * kibibyte;
  return too_long ? Side::optimized : Side::reference;
}

/// Returns the count of bytes consumed.
std::uint64_t decode(const Requirements& requirements, const Vector& vector, Source& stream,
                     Sink& data, reference::Observer& observer) {
  const Codec& codec = *requirements.codec;
  Settings settings = vector.settings();
  settings.max_output = vector.output.size() + mebibyte;
  const Side side = judge_of(codec, vector);
  if (codec.framing && side == Side::reference)
    return reference::decode(*codec.framing, stream, data, settings, observer);
  return decompress(codec, stream, data,
                    {.side = side, .raw = requirements.raw, .settings = settings});
}

Finding invalid(std::string_view cause, std::string_view detail) {
  return {Outcome::invalid_stream, fmt::format("writes an invalid stream ({})", cause),
          fmt::format("wrote an invalid stream: {}", detail)};
}

}  // namespace

Finding audit_encoding(const Requirements& requirements, const Vector& vector,
                       const CallOptions& call, Source& stream) {
  CountingSource counted_stream(stream);
  ComparingSink data(vector.output);
  DeflateInspector inspector(1U << call.window_bits.value_or(15));
  std::uint64_t consumed = 0;
  try {
    consumed = decode(requirements, vector, counted_stream, data, inspector);
  } catch (const DataError& error) {
    // Wrong data is the cause, and a checksum that does not match only its sign.
    const bool data_went_wrong = data.first_difference().value_or(data.size()) < data.size();
    const bool is_sign =
        error.kind() == ErrorKind::checksum_mismatch || error.kind() == ErrorKind::output_limit;
    if (!data_went_wrong || !is_sign) return invalid(name_of(error.kind()), error.describe());
  }
  if (const std::optional<std::uint64_t> offset = data.first_difference()) {
    return {.outcome = Outcome::wrong_output,
            .cause = "writes a stream whose data " + data.kind_of_difference(),
            .happened = "wrote a stream whose data " + data.describe_difference(),
            .first_difference = offset};
  }
  if (const std::uint64_t extra = counted_stream.whole_size() - consumed; extra > 0) {
    return invalid(name_of(ErrorKind::trailing_data),
                   fmt::format("it ends at byte {}, and then has {} more", with_commas(consumed),
                               counted(extra, "byte")));
  }
  if (const auto& fault = inspector.fault()) return invalid(fault->cause, fault->detail);
  if (const auto& warning = inspector.warning()) {
    return {Outcome::unportable, "warning: legal but unportable: " + warning->cause,
            "wrote a legal but unportable stream, with " + warning->detail};
  }
  return {Outcome::accept};
}

std::optional<Finding> audit_flush(const Requirements& requirements, const Vector& vector,
                                   std::uint64_t size, ByteView flushed) {
  MemorySource stream(flushed);
  ComparingSink data(vector.output);
  reference::Observer nobody;
  try {
    decode(requirements, vector, stream, data, nobody);
  } catch (const DataError&) {
    // The whole stream is valid, so this part of it can only be cut short.
  }
  if (data.size() >= size) return std::nullopt;
  return Finding{Outcome::wrong_output, "holds data back at a flush",
                 fmt::format("had written {} at the flush, which yield {} of the {} before it",
                             counted(flushed.size(), "byte"), with_commas(data.size()),
                             counted(size, "byte"))};
}

std::optional<Finding> audit_exactness(const Requirements& requirements, const Vector& vector,
                                       const CallOptions& call, ByteView stream) {
  const Codec& codec = *requirements.codec;
  Settings settings = vector.settings();
  settings.level = call.level.value_or(requirements.settings.level);
  // A level of the adapter's own has no bytes of ours to match.
  if (call.level && !codec.levels.empty() && std::ranges::count(codec.levels, *call.level) == 0)
    return std::nullopt;
  if (codec.levels.empty()) settings.level = default_level;
  ComparingSink comparison(
      compress(codec, vector.output.bytes(), {.raw = requirements.raw, .settings = settings}));
  comparison.write(stream);
  const std::optional<std::uint64_t> offset = comparison.first_difference();
  if (!offset) return std::nullopt;
  return Finding{.outcome = Outcome::different_bytes,
                 .cause = "writes a valid stream, but not lzcheck's bytes",
                 .happened = "wrote a valid stream, but against lzcheck's own it " +
                             comparison.describe_difference(),
                 .first_difference = offset};
}

}  // namespace lzcheck::conformance
