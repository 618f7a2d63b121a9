// From a stream back to a draft, by watching the reference read it.

#include "conformance/bytewise/reference_side.hpp"
#include "fuzz/formats/lz4/draft.hpp"
#include "reference/lz4/block.hpp"
#include "reference/lz4/format.hpp"
#include "reference/lz4/frame.hpp"
#include "support/io/little_endian.hpp"

namespace lzcheck::fuzz::lz4 {
namespace {

namespace spec = reference::lz4;
using conformance::bytewise::observe;
using spec::Field;

class DraftWriter final : public spec::Observer {
 public:
  DraftWriter(ByteView stream, Frames& frames) : stream_(stream), frames_(frames) {}

  void element(const spec::Element& element) override {
    const ByteView bytes = stream_.subspan(element.start, element.end - element.start);
    if (element.field == Field::magic) {
      frames_.emplace_back();
      if (element.value == spec::legacy_magic) frames_.back().kind = Frame::Kind::legacy;
    }
    Frame& frame = frames_.back();
    if (element.field == Field::flg) frame.options = options_of(element.value);
    if (element.field == Field::bd) frame.options.size_code = (element.value >> 4 & 3) + 4;
    if (element.field == Field::skippable_data) frame = skippable_frame(bytes);
    if (element.field == Field::stored_data) frame.blocks.push_back(stored_block(bytes));
    is_in_block_ = false;
  }

  void sequence(const spec::Sequence& sequence) override {
    if (frames_.empty()) frames_.emplace_back();
    std::vector<Block>& blocks = frames_.back().blocks;
    if (!std::exchange(is_in_block_, true)) blocks.push_back({.end = Block::End::as_given});
    // The reference has yet to check the length against the output limit.
    const auto length = static_cast<std::uint32_t>(std::min<std::uint64_t>(sequence.length, 70000));
    blocks.back().phrases.push_back(
        {sequence.literals, length, static_cast<std::uint32_t>(sequence.offset)});
  }

 private:
  static FrameOptions options_of(std::uint64_t flg) {
    return {.is_linked = (flg & spec::independence_flag) == 0,
            .has_block_checksums = (flg & spec::block_checksum_flag) != 0,
            .has_content_checksum = (flg & spec::content_checksum_flag) != 0,
            .has_content_size = (flg & spec::content_size_flag) != 0};
  }

  ByteView stream_;
  Frames& frames_;
  bool is_in_block_ = false;
};

struct LastElement final : spec::Observer {
  void element(const spec::Element& element) override { last = element; }
  spec::Element last = {Field::magic, 0, 0};
};

}  // namespace

Draft parse(bool is_framed, ByteView stream, const Settings& settings) {
  Draft draft = {.is_framed = is_framed, .dictionary = to_bytes(settings.dictionary)};
  DraftWriter writer(stream, draft.frames);
  observe(is_framed ? spec::decode_frames : spec::decode_block, stream, settings, writer);
  if (draft.frames.empty()) draft.frames.emplace_back();
  return draft;
}

void mend_checksums(Bytes& stream, const Settings& settings) {
  // Each round reads the stream from its start, so there are only a few.
  for (int round = 0; round < 8; ++round) {
    LastElement seen;
    const std::optional<DataError> error = observe(spec::decode_frames, stream, settings, seen);
    if (!error || (error->kind() != ErrorKind::checksum_mismatch &&
                   error->kind() != ErrorKind::header_checksum))
      return;
    std::ranges::copy(to_little_endian(seen.last.computed, seen.last.end - seen.last.start),
                      &stream[seen.last.start]);
  }
}

}  // namespace lzcheck::fuzz::lz4
