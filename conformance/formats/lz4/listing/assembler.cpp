#include <fmt/core.h>

#include <utility>

#include "conformance/bytewise/statement_table.hpp"
#include "conformance/formats/lz4/builder/block.hpp"
#include "conformance/formats/lz4/listing/listing.hpp"
#include "optimized/lz4/xxh32.hpp"
#include "reference/lz4/format.hpp"

namespace lzcheck::conformance::lz4 {
namespace {

namespace spec = reference::lz4;
using optimized::lz4::xxh32;

class Lz4Assembler final : public bytewise::StatementTable<Lz4Assembler> {
 public:
  using StatementTable::StatementTable;

  static const Table& statements();

  void settle() override {
    if (!literals_.empty()) write_sequence(0, 0);
    if (!frame_) return;
    if (frame_->content_size) fill_in(*frame_->content_size, content_size_, 8);
    if (const std::optional<std::size_t> checksum = frame_->header_checksum)
      fill_in(*checksum, xxh32(ByteView(bytes()).first(*checksum).subspan(frame_->flg)) >> 8, 1);
  }

 private:
  /// The offsets of a standard frame's FLG, and of the fields that are left to be filled in.
  struct OpenFrame {
    std::size_t flg;
    bool sets_flags;
    std::optional<std::size_t> content_size = {};
    std::optional<std::size_t> header_checksum = {};
  };

  /// A block or a skippable frame.
  struct OpenBlock {
    std::size_t start;
    bool fills_in_size;
    std::uint32_t flag;
    bool is_skipped;
  };

  void dictionary(Statement& statement) {
    if (!bytes().empty() || !literals_.empty())
      throw UsageError("'dictionary' belongs before the stream");
    append(dictionary_, statement.data());
  }

  void start_frame(std::uint32_t magic) {
    settle();
    frame_.reset();
    block_.reset();
    window_.clear();
    content_ = {};
    content_size_ = 0;
    put(magic, 4);
  }

  void frame(Statement& statement) {
    start_frame(spec::frame_magic);
    const std::optional<std::uint32_t> flg = statement.option("flg", 0, 255);
    const std::uint32_t bd = statement.option("bd", 0, 255).value_or(0x40);
    const unsigned usual =
        spec::version_1 | (statement.take("linked") ? 0 : spec::independence_flag);
    frame_ = {put(flg.value_or(usual), 1), !flg};
    put(bd, 1);
  }

  void legacy_frame(Statement& /*statement*/) { start_frame(spec::legacy_magic); }

  void skippable_frame(Statement& statement) {
    const std::optional<std::uint32_t> size = statement.option("size", 0, UINT32_MAX);
    start_frame(spec::skippable_magic + statement.number_or_auto("the variant", 15).value_or(0));
    open_block(size, 0, true);
  }

  /// Sets a field's bit of FLG, unless the listing gives FLG itself.
  OpenFrame& frame_with(const Statement& statement, unsigned flag) {
    if (!frame_) throw UsageError(fmt::format("'{}' belongs after 'frame'", statement.keyword()));
    settle();
    if (frame_->sets_flags) bytes()[frame_->flg] |= static_cast<std::uint8_t>(flag);
    return *frame_;
  }

  void content_size(Statement& statement) {
    OpenFrame& frame = frame_with(statement, spec::content_size_flag);
    const std::optional<std::uint64_t> size = statement.wide_number_or_auto("the content size");
    const std::size_t offset = put(size.value_or(0), 8);
    if (!size) frame.content_size = offset;
  }

  void dictionary_id(Statement& statement) {
    frame_with(statement, spec::dictionary_flag);
    put(statement.number("an id", 0, UINT32_MAX), 4);
  }

  void header_checksum(Statement& statement) {
    OpenFrame& frame = frame_with(statement, 0);
    if (bytes().size() - frame.flg > 64)
      throw UsageError("'header-checksum' belongs right after the descriptor");
    const std::optional<std::uint32_t> value = statement.number_or_auto("the checksum", 255);
    const std::size_t offset = put(value.value_or(0), 1);
    if (!value) frame.header_checksum = offset;
  }

  void open_block(std::optional<std::uint32_t> size, std::uint32_t flag, bool is_skipped) {
    block_ = {put(size.value_or(0) | flag, 4) + 4, !size, flag, is_skipped};
  }

  void block(Statement& statement) {
    settle();
    const std::optional<std::uint32_t> size = statement.option("size", 0, spec::stored_flag - 1);
    const std::string type = statement.word("a type");
    if (type != "stored" && type != "compressed")
      throw UsageError(fmt::format("a block is stored or compressed, not '{:.40}'", type));
    open_block(size, type == "stored" ? spec::stored_flag : 0, false);
    if (!frame_ || (bytes()[frame_->flg] & spec::independence_flag) != 0) window_.clear();
  }

  void fill_in_block_size() {
    if (block_ && block_->fills_in_size)
      fill_in(block_->start - 4, (bytes().size() - block_->start) | block_->flag, 4);
  }

  void data(Statement& statement) {
    if (!block_) throw UsageError("'data' belongs after 'block stored' or 'skippable-frame'");
    settle();
    Bytes more = repeated_data(statement, 0);
    append(bytes(), more);
    fill_in_block_size();
    if (!block_->is_skipped) yield({.literals = std::move(more)});
  }

  void literals(Statement& statement) {
    append(literals_, repeated_data(statement, literals_.size()));
  }

  void match(Statement& statement) {
    const std::uint32_t times = statement.times();
    const std::optional<std::uint64_t> length = statement.wide_number_or_auto("a length");
    if (length < 4U || length > std::uint64_t{1} << 36)
      throw UsageError("a length has to be a number from 4 to 2^36");
    const std::uint32_t offset = statement.number("an offset", 0, 65535);
    reserve(times * *length, literals_.size() + times * (3 + (*length + 236) / 255));
    for (std::uint32_t left = times; left > 0; --left) write_sequence(*length, offset);
  }

  void end(Statement& statement) {
    write_sequence(0, 0, statement.option("nibble", 0, 15).value_or(0));
  }

  void write_sequence(std::uint64_t length, std::uint32_t offset, unsigned last_nibble = 0) {
    append_sequence(bytes(), literals_, length, offset, last_nibble);
    fill_in_block_size();
    yield({.literals = std::exchange(literals_, {})});
    for (std::uint32_t piece = 0; length > 0; length -= piece) {
      piece = static_cast<std::uint32_t>(std::min<std::uint64_t>(length, 256 * kibibyte));
      yield({.length = piece, .offset = offset, .fault = Reading::zeros});
    }
  }

  /// Adds to the frame's content, and keeps no more of it than matches need.
  void yield(Phrase phrase) {
    if (!frame_) return;
    const std::size_t start = window_.size();
    bytewise::play({std::move(phrase)}, window_, 0, dictionary_);
    content_.add(ByteView(window_).subspan(start));
    content_size_ += window_.size() - start;
    if (window_.size() > 4 * spec::max_offset)
      window_.erase(window_.begin(), window_.end() - spec::max_offset);
  }

  void block_checksum(Statement& statement) {
    frame_with(statement, spec::block_checksum_flag);
    if (!block_) throw UsageError("'block-checksum' belongs after a block");
    const std::uint32_t right = xxh32(ByteView(bytes()).subspan(block_->start));
    put(statement.number_or_auto("the checksum", UINT32_MAX).value_or(right), 4);
    block_.reset();
  }

  void end_mark(Statement& /*statement*/) {
    settle();
    block_.reset();
    put(0, 4);
  }

  void content_checksum(Statement& statement) {
    frame_with(statement, spec::content_checksum_flag);
    put(statement.number_or_auto("the checksum", UINT32_MAX).value_or(content_.digest()), 4);
  }

  Bytes dictionary_;
  std::optional<OpenFrame> frame_;
  std::optional<OpenBlock> block_;
  Bytes literals_;  ///< They wait for the match or the end that completes their token.
  Bytes window_;
  optimized::lz4::Xxh32 content_;
  std::uint64_t content_size_ = 0;
};

const Lz4Assembler::Table& Lz4Assembler::statements() {
  static const Table table = {{"dictionary", &Lz4Assembler::dictionary},
                              {"frame", &Lz4Assembler::frame},
                              {"legacy-frame", &Lz4Assembler::legacy_frame},
                              {"skippable-frame", &Lz4Assembler::skippable_frame},
                              {"content-size", &Lz4Assembler::content_size},
                              {"dictionary-id", &Lz4Assembler::dictionary_id},
                              {"header-checksum", &Lz4Assembler::header_checksum},
                              {"block", &Lz4Assembler::block},
                              {"data", &Lz4Assembler::data},
                              {"literals", &Lz4Assembler::literals},
                              {"match", &Lz4Assembler::match},
                              {"end", &Lz4Assembler::end},
                              {"block-checksum", &Lz4Assembler::block_checksum},
                              {"end-mark", &Lz4Assembler::end_mark},
                              {"content-checksum", &Lz4Assembler::content_checksum}};
  return table;
}

}  // namespace

std::unique_ptr<FormatAssembler> assembler(const AssemblyLimits& limits) {
  return std::make_unique<Lz4Assembler>(limits);
}

}  // namespace lzcheck::conformance::lz4
