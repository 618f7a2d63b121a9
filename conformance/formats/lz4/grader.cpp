#include "conformance/formats/lz4/grader.hpp"

#include <algorithm>

#include "conformance/bytewise/grade_notes.hpp"
#include "conformance/bytewise/reference_side.hpp"
#include "conformance/formats/lz4/clauses.hpp"
#include "reference/lz4/block.hpp"
#include "reference/lz4/format.hpp"
#include "reference/lz4/frame.hpp"

namespace lzcheck::conformance::lz4 {
namespace {

namespace spec = reference::lz4;
using spec::Element;
using spec::Field;

struct FaultLevel {
  Level level;
  std::string_view clause;
};

/// Follows the reference through a stream, and takes down all that bears on the grade.
class StreamWatcher final : public spec::Observer {
 public:
  StreamWatcher(ByteView stream, bool is_framed, const MatchLimits& limits)
      : notes_(is_framed ? clause::structure : clause::sequences),
        stream_size_(stream.size()),
        block_end_(stream.size()),
        is_framed_(is_framed),
        restarts_(limits.restarts) {}

  Grade grade(bytewise::ObservedDecoder<spec::Observer> decode, ByteView stream, Sink& data,
              const Settings& settings) {
    MemorySource source(stream);
    try {
      return notes_.of_valid(decode(source, data, settings, *this));
    } catch (const DataError& error) {
      const auto [level, clause] = level_of(error);
      // A decoder may stop after the first frame, and need not know the legacy format.
      const bool is_optional = frames_ > 1 || magic_ == spec::legacy_magic;
      return notes_.of_invalid(error, std::max(level, is_optional ? Level::should : Level::must),
                               clause);
    }
  }

  void element(const Element& element) override {
    last_ = element;
    switch (element.field) {
      case Field::magic:
        return see_magic(element);
      case Field::flg:
        flg_ = element.value;
        if (flg_ != (spec::version_1 | spec::independence_flag))
          notes_.lighten(Level::should, clause::descriptor, "an option that a decoder may refuse");
        return;
      case Field::bd:
        if (element.value > 0x40)
          notes_.lighten(Level::should, clause::descriptor, "a block maximum above 64 KiB");
        return;
      case Field::content_size:
        notes_.grade.declared_size = std::max(notes_.grade.declared_size, element.value);
        return;
      case Field::dictionary_id:
        return notes_.lighten(Level::may, clause::descriptor, "a dictionary id");
      case Field::block_size:
      case Field::legacy_block_size:
        return see_block_size(element);
      case Field::stored_data:
        notes_.count(element.end - element.start, 0);
        return end_block();
      case Field::content_checksum:
      case Field::skippable_data:
        is_in_frame_ = false;
        return;
      default:
        return;
    }
  }

  void sequence(const spec::Sequence& sequence) override {
    if (sequence.literals.size() > 65535 || sequence.length > 65535)
      notes_.lighten(Level::should, clause::large_lengths, "a length that needs more than 16 bits");
    const std::uint64_t position = notes_.data_size() + sequence.literals.size();
    notes_.count(sequence.literals.size(), sequence.length);
    if (sequence.length == 0) return see_last_sequence(sequence);
    const auto later = std::ranges::upper_bound(restarts_, position);
    if (later != restarts_.begin() && sequence.offset > position - later[-1])
      notes_.forbid(sequence.start, "a match reaches back across a full flush");
    last_match_ = {position, sequence.end};
  }

 private:
  void see_magic(const Element& magic) {
    magic_ = magic.value;
    is_in_frame_ = true;
    flg_ = 0;
    if (magic_ == spec::legacy_magic) {
      notes_.lighten(Level::may, clause::legacy, "a legacy frame");
      notes_.warn(magic.start, "a legacy frame", "liblz4's frame API refuses it");
    } else if (magic_ != spec::frame_magic) {
      notes_.lighten(Level::should, clause::skippable, "a skippable frame");
    }
    if (++frames_ != 2) return;
    notes_.grade.flags.push_back(Flag::multi_member);
    notes_.lighten(Level::should, clause::structure, "several frames");
    notes_.warn(magic.start, "several frames", "some decoders stop after the first");
  }

  void see_block_size(const Element& word) {
    const bool is_legacy = word.field == Field::legacy_block_size;
    const bool follows_a_block = is_legacy && word.start == block_end_;
    if (follows_a_block && notes_.data_size() - block_start_ != spec::legacy_block_data)
      notes_.forbid(word.start, "a legacy block that is not the last has less than 8 MiB of data");
    if (!is_legacy && word.value == 0) is_in_frame_ = (flg_ & spec::content_checksum_flag) != 0;
    block_start_ = notes_.data_size();
    block_end_ = word.end + word.value % spec::stored_flag;
    last_match_.reset();
  }

  void see_last_sequence(const spec::Sequence& last) {
    const auto breaks_a_rule = [&](std::string_view rule) {
      notes_.lighten(Level::may, clause::end_of_block, rule);
      notes_.forbid(last.start, rule);
    };
    if (last_match_ && last.literals.size() < 5)
      breaks_a_rule("a match in the last 5 bytes of a block");
    if (last_match_ && notes_.data_size() - last_match_->position < 12)
      breaks_a_rule("a match that starts in the last 11 bytes of a block");
    if (last.match_nibble != 0) {
      notes_.lighten(Level::may, clause::end_of_block, "a match length in a block's last token");
      notes_.warn(last.start, "a match length in a block's last token",
                  "Commons Compress refuses it");
    }
    if (!is_framed_ && notes_.data_size() > 4 * mebibyte)
      notes_.lighten(Level::may, clause::large_lengths, "more than 4 MiB of data in one block");
    if (is_framed_) end_block();
  }

  void end_block() {
    const std::uint64_t checksum = (flg_ & spec::block_checksum_flag) != 0 ? 4 : 0;
    notes_.grade.block_ends.push_back({block_end_ + checksum, notes_.data_size(), false});
    if (notes_.data_size() == block_start_)
      notes_.warn(last_.start, "an empty block",
                  "libarchive and Commons Compress stop at it or refuse it");
  }

  /// The sequences run past the end of their block. If a match ends there, only a rule is broken.
  FaultLevel level_of_short_block() const {
    if (last_match_ && last_match_->stream_end == block_end_)
      return {Level::may, clause::end_of_block};
    if (!is_framed_ && stream_size_ == 0) return {Level::should, clause::end_of_block};
    const bool is_zero_word = last_.field == Field::legacy_block_size && last_.value == 0;
    return {is_zero_word ? Level::may : Level::must, clause::sequences};
  }

  FaultLevel level_of_cut() const {
    if (!is_framed_) return level_of_short_block();
    // No frame at all is a series of frames too, and a few bytes after a frame are only bytes.
    if (stream_size_ == 0 || (frames_ > 0 && !is_in_frame_)) return {Level::may, clause::structure};
    if (magic_ == spec::legacy_magic)
      return {stream_size_ < block_end_ ? Level::should : Level::may, clause::legacy};
    if (frames_ > 0 && magic_ != spec::frame_magic) return {Level::should, clause::skippable};
    const bool is_in_checksum = last_.field == Field::block_size && last_.value == 0;
    return {is_in_checksum ? Level::should : Level::must, clause::structure};
  }

  FaultLevel level_of(const DataError& error) const {
    switch (error.kind()) {
      case ErrorKind::truncated:
        return level_of_cut();
      case ErrorKind::bad_magic:
        return {Level::must, clause::structure};
      case ErrorKind::header_checksum:
        return {Level::should, clause::descriptor};
      case ErrorKind::checksum_mismatch:
        return {Level::should,
                last_.field == Field::block_checksum ? clause::blocks : clause::structure};
      case ErrorKind::length_mismatch:
        return {Level::may, clause::descriptor};
      case ErrorKind::zero_distance:
        return {Level::should, clause::sequences};
      case ErrorKind::distance_too_far:
        return {Level::must, clause::sequences};
      case ErrorKind::invalid_length:
        if (error.bit_offset() == 8 * block_end_) return level_of_short_block();
        return magic_ == spec::legacy_magic ? FaultLevel{Level::may, clause::legacy}
                                            : FaultLevel{Level::should, clause::blocks};
      default:
        return {Level::must, clause::descriptor};
    }
  }

  struct MatchPlace {
    std::uint64_t position;  ///< Of its start in the data.
    std::uint64_t stream_end;
  };

  bytewise::GradeNotes notes_;
  std::uint64_t stream_size_;
  std::uint64_t block_end_;        ///< In the stream.
  std::uint64_t block_start_ = 0;  ///< In the data.
  bool is_framed_;
  const std::vector<std::uint64_t>& restarts_;
  Element last_ = {Field::magic, 0, 0};
  std::optional<MatchPlace> last_match_;  ///< Of this block.
  std::uint64_t frames_ = 0;
  std::uint64_t magic_ = 0;
  std::uint64_t flg_ = 0;
  bool is_in_frame_ = false;
};

}  // namespace

Grade grade_block(ByteView stream, Sink& data, const Settings& settings,
                  const MatchLimits& limits) {
  return StreamWatcher(stream, false, limits).grade(spec::decode_block, stream, data, settings);
}

Grade grade_frames(ByteView stream, Sink& data, const Settings& settings,
                   const MatchLimits& limits) {
  return StreamWatcher(stream, true, limits).grade(spec::decode_frames, stream, data, settings);
}

bool demands_check(const Vector& vector) {
  using enum ErrorKind;
  return vector.error == unsupported_version || vector.error == reserved_bits ||
         vector.error == bad_parameter;
}

}  // namespace lzcheck::conformance::lz4
