#include "conformance/formats/snappy/grader.hpp"

#include <algorithm>

#include "conformance/bytewise/grade_notes.hpp"
#include "conformance/bytewise/reference_side.hpp"
#include "conformance/formats/snappy/builder/chunks.hpp"
#include "conformance/formats/snappy/clauses.hpp"
#include "reference/snappy/decode.hpp"

namespace lzcheck::conformance::snappy {
namespace {

using spec::Element;
using spec::Field;

struct FaultLevel {
  Level level;
  std::string_view clause;
};

/// Whether the bytes start with a varint of six to ten bytes whose value is below 2^32.
bool is_overlong_length(ByteView bytes) {
  for (std::size_t i = 0; i < std::min<std::size_t>(bytes.size(), 10); ++i) {
    if (i >= 4 && (bytes[i] & 0x7F) >> (i == 4 ? 4 : 0) != 0) return false;
    if (bytes[i] < 128) return i >= 5;
  }
  return false;
}

/// Follows the reference through a stream, and takes down all that bears on the grade.
class StreamWatcher final : public spec::Observer {
 public:
  StreamWatcher(ByteView stream, bool is_framed, const MatchLimits& limits)
      : notes_(is_framed ? clause::structure : clause::elements),
        stream_(stream),
        is_framed_(is_framed),
        restarts_(limits.restarts) {}

  Grade grade(bytewise::ObservedDecoder<spec::Observer> decode, Sink& data,
              const Settings& settings) {
    MemorySource source(stream_);
    try {
      return notes_.of_valid(decode(source, data, settings, *this));
    } catch (const DataError& error) {
      const auto [level, clause] = level_of(error);
      return notes_.of_invalid(error, level, clause);
    }
  }

  void element(const Element& element) override {
    const std::uint64_t width = element.end - element.start;
    last_ = element;
    switch (element.field) {
      case Field::chunk_type:
        type_ = element.value;
        return;
      case Field::chunk_length:
        if (element.value <=
            (type_ == spec::compressed_chunk ? usual_compressed_chunk : usual_skipped_chunk))
          return;
        notes_.lighten(Level::should,
                       type_ == spec::compressed_chunk ? clause::compressed : clause::skippable,
                       "a very long chunk");
        return notes_.warn(element.start, "a very long chunk",
                           "Go's and Rust's decoders refuse it");
      case Field::chunk_data:
        if (type_ == spec::uncompressed_chunk) notes_.count(width, 0);
        return;
      case Field::chunk_end:
        return end_chunk(element.end);
      case Field::preamble:
        notes_.grade.declared_size = std::max(notes_.grade.declared_size, element.value);
        if (width == preamble_width(element.value)) return;
        return notes_.lighten(Level::may, clause::preamble, "a length with needless bytes");
      case Field::literal_length:
        if (width - 1 == count_width(element.value)) return;
        return notes_.lighten(Level::should, clause::literals,
                              "a literal in a longer form than it needs");
      case Field::literal:
        return notes_.count(element.value, 0);
      case Field::copy:
        return see_copy(element);
      case Field::checksum:
        return;
    }
  }

 private:
  void see_copy(const Element& copy) {
    if (copy.offset > 65535)
      notes_.warn(copy.start, "an offset above 65,535", "Commons Compress refuses it by default");
    const auto later = std::ranges::upper_bound(restarts_, notes_.data_size());
    if (later != restarts_.begin() && copy.offset > notes_.data_size() - later[-1])
      notes_.forbid(copy.start, "a match reaches back across a full flush");
    notes_.count(0, copy.value);
  }

  void end_chunk(std::uint64_t end) {
    std::vector<BlockEnd>& ends = notes_.grade.block_ends;
    if (*type_ <= spec::uncompressed_chunk && !ends.empty() &&
        ends.back().data_size == notes_.data_size())
      notes_.warn(end, "a chunk with no data", "Commons Compress stops at it");
    ends.push_back({end, notes_.data_size(), false});
    type_.reset();
  }

  /// The elements run past the end of the input or of their chunk.
  FaultLevel level_of_short_stream() const {
    // In 32 bits, that length wraps round to 0.
    const bool wraps = last_.field == Field::literal_length && last_.value > UINT32_MAX;
    return wraps ? FaultLevel{Level::should, clause::literals}
                 : FaultLevel{Level::must, clause::elements};
  }

  FaultLevel level_of_bad_length(std::uint64_t offset) const {
    if (last_.field == Field::chunk_length) {
      return {last_.value < 4 ? Level::must : Level::should,
              type_ == spec::compressed_chunk ? clause::compressed : clause::uncompressed};
    }
    if (last_.field == Field::preamble && offset == last_.start)
      return last_.value > UINT32_MAX ? FaultLevel{Level::must, clause::preamble}
                                      : FaultLevel{Level::should, clause::compressed};
    if (last_.field != Field::checksum) return level_of_short_stream();
    return {is_overlong_length(stream_.subspan(offset)) ? Level::may : Level::must,
            clause::preamble};
  }

  FaultLevel level_of(const DataError& error) const {
    switch (error.kind()) {
      case ErrorKind::truncated:
        if (!is_framed_) return level_of_short_stream();
        if (stream_.empty()) return {Level::may, clause::structure};
        if (type_ >= spec::first_skippable_chunk && type_ != spec::identifier_chunk)
          return {Level::may, clause::padding};
        return {Level::must, clause::structure};
      case ErrorKind::invalid_length:
        return level_of_bad_length(error.bit_offset() / 8);
      case ErrorKind::bad_magic:
        return {notes_.grade.block_ends.empty() ? Level::must : Level::should, clause::identifier};
      case ErrorKind::reserved_block_type:
        return {Level::must, clause::unskippable};
      case ErrorKind::checksum_mismatch:
        return {Level::should, clause::checksum};
      case ErrorKind::trailing_data:
        return {Level::may, clause::preamble};
      case ErrorKind::length_mismatch:
        return {Level::must, clause::preamble};
      default:
        return {Level::must, clause::copies};
    }
  }

  bytewise::GradeNotes notes_;
  ByteView stream_;
  bool is_framed_;
  const std::vector<std::uint64_t>& restarts_;
  Element last_ = {Field::checksum, 0, 0};  ///< A raw stream starts as it would behind one.
  std::optional<std::uint64_t> type_;       ///< Of the chunk that is being read.
};

}  // namespace

Grade grade_raw(ByteView stream, Sink& data, const Settings& settings, const MatchLimits& limits) {
  return StreamWatcher(stream, false, limits).grade(spec::decode_raw, data, settings);
}

Grade grade_framed(ByteView stream, Sink& data, const Settings& settings,
                   const MatchLimits& limits) {
  return StreamWatcher(stream, true, limits).grade(spec::decode_framed, data, settings);
}

bool demands_check(const Vector& vector) {
  using enum ErrorKind;
  constexpr std::array listed = {zero_distance, distance_too_far, bad_magic, reserved_block_type};
  return std::ranges::count(listed, vector.error) > 0;
}

}  // namespace lzcheck::conformance::snappy
