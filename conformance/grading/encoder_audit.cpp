#include "conformance/grading/encoder_audit.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <deque>

#include "conformance/grading/comparing_sink.hpp"
#include "support/text/escape.hpp"

namespace lzcheck::conformance {
namespace {

/// A slow reference would take minutes over more data than this, if it is one long run.
constexpr std::uint64_t most_for_a_slow_reference = 256 * kibibyte;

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

struct Audit {
  Bytes stream;
  MatchLimits limits;
  Grade grade;
  Finding finding;
};

/// The latest audits of one input. Other chunks, levels and options often give the same bytes, in
/// the same case or in a variant, and the reference is slow to read them again.
class PastAudits {
 public:
  void turn_to(const Codec& codec, bool raw, const Vector& vector) {
    if (codec_ == &codec && raw_ == raw && vector_.output.pieces() == vector.output.pieces() &&
        vector_.dictionary == vector.dictionary && vector_.parameters == vector.parameters)
      return;
    *this = {};
    codec_ = &codec;
    raw_ = raw;
    vector_ = vector;
  }

  const Audit* find(ByteView stream, const MatchLimits& limits) const {
    const auto same = std::ranges::find_if(audits_, [&](const Audit& audit) {
      return audit.limits == limits && as_text(audit.stream) == as_text(stream);
    });
    return same == audits_.end() ? nullptr : &*same;
  }

  void add(Audit audit) {
    constexpr std::size_t most_audits = 100;
    constexpr std::size_t most_bytes = 16 * mebibyte;
    bytes_ += audit.stream.size();
    audits_.push_front(std::move(audit));
    for (; audits_.size() > 1 && (audits_.size() > most_audits || bytes_ > most_bytes);
         audits_.pop_back())
      bytes_ -= audits_.back().stream.size();
  }

 private:
  const Codec* codec_ = nullptr;
  bool raw_ = false;
  Vector vector_;
  std::deque<Audit> audits_;
  std::size_t bytes_ = 0;
};

Finding invalid(std::string_view cause, std::string_view detail) {
  return {Outcome::invalid_stream, fmt::format("writes an invalid stream ({})", cause),
          fmt::format("wrote an invalid stream: {}", detail)};
}

}  // namespace

Settings EncoderAudit::settings() const {
  Settings settings = vector_.settings();
  settings.max_output = vector_.output.size() + mebibyte;
  return settings;
}

Finding EncoderAudit::of_stream(ByteView stream, const MatchLimits& limits) {
  if (codec_.traits.reference_is_slow && vector_.output.size() > most_for_a_slow_reference) {
    MemorySource source(stream);
    return of_long_stream(source);
  }
  thread_local PastAudits past;
  past.turn_to(codec_, raw_, vector_);
  if (const Audit* const same = past.find(stream, limits)) {
    grade_ = same->grade;
    return same->finding;
  }
  ComparingSink data(vector_.output);
  grade_ = conformance::grade(codec_, raw_, stream, data, settings(), limits);
  Finding finding = conclude(data, stream.size());
  past.add({to_bytes(stream), limits, grade_, finding});
  return finding;
}

Finding EncoderAudit::of_long_stream(Source& stream) {
  CountingSource counted_stream(stream);
  ComparingSink data(vector_.output);
  grade_ = grade_validity(codec_, counted_stream, data, {.raw = raw_, .settings = settings()});
  return conclude(data, counted_stream.whole_size());
}

Finding EncoderAudit::conclude(const ComparingSink& data, std::uint64_t stream_size) const {
  if (const std::optional<DataError>& error = grade_.error) {
    // Wrong data is the cause, and a checksum that does not match only its symptom.
    const bool data_went_wrong = data.first_difference().value_or(data.size()) < data.size();
    const bool is_symptom =
        error->kind() == ErrorKind::checksum_mismatch || error->kind() == ErrorKind::output_limit;
    if (!data_went_wrong || !is_symptom) return invalid(name_of(error->kind()), error->describe());
  }
  if (const std::optional<std::uint64_t> offset = data.first_difference()) {
    return {.outcome = Outcome::wrong_output,
            .cause = "writes a stream whose data " + data.kind_of_difference(),
            .happened = "wrote a stream whose data " + data.describe_difference(),
            .first_difference = offset};
  }
  if (const std::uint64_t extra = stream_size - grade_.consumed; extra > 0) {
    return invalid(name_of(ErrorKind::trailing_data),
                   fmt::format("it ends at byte {}, and then has {} more",
                               with_commas(grade_.consumed), counted(extra, "byte")));
  }
  if (const auto& fault = grade_.encoder_fault) return invalid(fault->cause, fault->detail);
  if (const auto& warning = grade_.unportable) {
    return {Outcome::unportable, "warning: legal but unportable: " + warning->cause,
            "wrote a legal but unportable stream, with " + warning->detail};
  }
  return {Outcome::accept};
}

std::optional<Finding> EncoderAudit::of_flush(ByteView flushed, std::uint64_t size) const {
  // Mostly a block ends at the flush, and then nothing has to be decoded again.
  const auto later =
      std::ranges::upper_bound(grade_.block_ends, flushed.size(), {}, &BlockEnd::stream_size);
  if (later != grade_.block_ends.begin() && later[-1].data_size >= size) return std::nullopt;
  // The whole stream is valid, so this part of it can only be cut short.
  ComparingSink data(vector_.output);
  conformance::grade(codec_, raw_, flushed, data, settings());
  if (data.size() >= size) return std::nullopt;
  return Finding{Outcome::wrong_output, "holds data back at a flush",
                 fmt::format("had written {} at the flush, which yield {} of the {} before it",
                             counted(flushed.size(), "byte"), with_commas(data.size()),
                             counted(size, "byte"))};
}

std::optional<Finding> EncoderAudit::of_exactness(ByteView stream, int level) const {
  Settings ours = vector_.settings();
  if (!codec_.levels.empty()) ours.level = level;
  ComparingSink comparison(
      compress(codec_, vector_.output.bytes(), {.raw = raw_, .settings = ours}));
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
