#include "conformance/formats/lz4/faults/testing/faulty_lz4.hpp"
#include "optimized/lz4/xxh32.hpp"
#include "reference/lz4/format.hpp"
#include "support/io/little_endian.hpp"

namespace lzcheck::conformance::lz4 {

using namespace bytewise;

const std::string_view frame_decoder_faults =
    "magic_checked_on_3_bytes version_0_accepted reserved_flag_ignored high_bit_of_bd_ignored "
    "low_bits_of_bd_ignored size_code_3_accepted size_code_5_read_as_128_kib "
    "header_checksum_ignored header_checksum_leaves_out_the_content_size "
    "content_size_0_refused empty_stored_block_ends_the_frame empty_stored_block_has_no_checksum "
    "empty_compressed_block_ends_the_frame full_stored_block_refused stored_block_maximum_ignored "
    "decoded_block_maximum_ignored block_checksum_ignored stored_block_checksum_ignored "
    "block_checksum_of_the_output block_checksum_checked_on_24_bits content_checksum_ignored "
    "content_checksum_skips_stored_blocks content_checksum_of_no_data_is_0 "
    "content_checksum_runs_on_across_frames history_is_only_the_last_block "
    "history_lacks_stored_blocks history_is_one_byte_short independent_blocks_see_history "
    "history_survives_the_frame dictionary_serves_only_the_first_block "
    "missing_end_mark_accepted missing_content_checksum_accepted cut_in_block_size_accepted "
    "second_frame_dropped only_the_first_skippable_magic skippable_size_of_16_bits "
    "empty_skippable_frame_refused cut_in_skippable_frame_accepted";

namespace {

namespace spec = reference::lz4;
using optimized::lz4::xxh32;

class FaultyFrameDecoder final : public PieceDecoder {
 public:
  void reset(ByteView dictionary) override {
    *this = {};
    dictionary_ = to_bytes(dictionary);
  }

  std::size_t next_size() const override { return size_; }

  void read(ByteView piece, Bytes& data) override {
    const std::uint64_t word = piece.size() == 4 ? from_little_endian(piece) : 0;
    switch (next_) {
      case Next::magic:
        return read_magic(word);
      case Next::flags:
        return read_flags(piece);
      case Next::rest_of_header:
        return read_rest_of_header(piece);
      case Next::block_size:
        return read_block_size(word);
      case Next::block:
        return read_block(piece, data);
      case Next::content_checksum:
        return read_content_checksum(word);
      case Next::skipped_size:
        refuse_if(word == 0 && has("empty_skippable_frame_refused"), "an empty frame");
        return expect(Next::skipped, has("skippable_size_of_16_bits") ? word % 65536 : word);
      case Next::skipped:
        return expect(Next::magic, 4);
      case Next::nothing:
        return;
    }
  }

  bool may_end(std::size_t gathered) const override {
    if (next_ == Next::block_size)
      return has(gathered == 0 ? "missing_end_mark_accepted" : "cut_in_block_size_accepted");
    if (next_ == Next::content_checksum) return has("missing_content_checksum_accepted");
    if (next_ == Next::skipped) return has("cut_in_skippable_frame_accepted");
    return next_ == Next::nothing || (next_ == Next::magic && gathered == 0);
  }

 private:
  enum class Next {
    magic,
    flags,
    rest_of_header,
    block_size,
    block,
    content_checksum,
    skipped_size,
    skipped,
    nothing
  };

  void expect(Next next, std::size_t size) {
    next_ = next;
    size_ = size;
  }

  bool is_set(unsigned flag) const { return (header_[0] & flag) != 0; }

  void read_magic(std::uint64_t magic) {
    const std::uint64_t variant = has("only_the_first_skippable_magic") ? 0 : magic % 16;
    if (magic - variant == spec::skippable_magic) return expect(Next::skipped_size, 4);
    const std::uint64_t wrong = magic ^ spec::frame_magic;
    refuse_if((has("magic_checked_on_3_bytes") ? wrong & 0xFFFFFF : wrong) != 0, "no magic");
    if (!has("history_survives_the_frame") || history_.empty()) history_ = dictionary_;
    if (!has("content_checksum_runs_on_across_frames")) content_ = {};
    content_size_ = 0;
    expect(Next::flags, 2);
  }

  void read_flags(ByteView flags) {
    header_ = to_bytes(flags);
    const unsigned version = flags[0] / 64U;
    refuse_if(version != 1 && !(version == 0 && has("version_0_accepted")), "unknown version");
    refuse_if(is_set(spec::reserved_flag) && !has("reserved_flag_ignored"), "a reserved bit");
    refuse_if(flags[1] >= 128 && !has("high_bit_of_bd_ignored"), "a reserved bit");
    refuse_if(flags[1] % 16 != 0 && !has("low_bits_of_bd_ignored"), "a reserved bit");
    const unsigned code = flags[1] / 16U % 8;
    refuse_if(code < (has("size_code_3_accepted") ? 3 : 4), "unknown block maximum");
    maximum_ = code == 5 && has("size_code_5_read_as_128_kib") ? 128 * kibibyte
                                                               : spec::block_maximum(code);
    expect(Next::rest_of_header,
           (is_set(spec::content_size_flag) ? 9U : 1U) + (is_set(spec::dictionary_flag) ? 4 : 0));
  }

  void read_rest_of_header(ByteView rest) {
    if (!has("header_checksum_leaves_out_the_content_size"))
      append(header_, rest.first(rest.size() - 1));
    refuse_if(xxh32(header_) / 256 % 256 != rest.back() && !has("header_checksum_ignored"),
              "wrong header checksum");
    refuse_if(is_set(spec::content_size_flag) && to_bytes(rest.first(8)) == Bytes(8) &&
                  has("content_size_0_refused"),
              "no content");
    expect(Next::block_size, 4);
  }

  void read_block_size(std::uint64_t word) {
    const std::size_t size = word % spec::stored_flag;
    is_stored_ = word >= spec::stored_flag;
    if (word == 0 || (size == 0 && has("empty_stored_block_ends_the_frame"))) return end_blocks();
    if (size == 0 && has("empty_stored_block_has_no_checksum")) return;
    refuse_if(size > maximum_ && !(is_stored_ && has("stored_block_maximum_ignored")) &&
                  !has("decoded_block_maximum_ignored"),
              "the block is too long");
    refuse_if(is_stored_ && size == maximum_ && has("full_stored_block_refused"), "too long");
    expect(Next::block, size + (is_set(spec::block_checksum_flag) ? 4 : 0));
  }

  void read_block(ByteView piece, Bytes& output) {
    const ByteView block = take(piece, piece.size() - (is_set(spec::block_checksum_flag) ? 4 : 0));
    const adapter::OutputBuffer buffer(maximum_ * (has("decoded_block_maximum_ignored") ? 2 : 1));
    Window window(buffer.span(), history_);
    if (!is_stored_) faulty_decode_block(block, window);
    const ByteView data = is_stored_ ? block : window.data();
    if (!piece.empty()) check_block(take_number(piece, 4), block, data);
    append(output, data);
    if (!is_stored_ || !has("content_checksum_skips_stored_blocks")) content_.add(data);
    content_size_ += data.size();
    remember(data);
    expect(Next::block_size, 4);
    if (!is_stored_ && data.empty() && has("empty_compressed_block_ends_the_frame"))
      expect(Next::nothing, 4);
  }

  void check_block(std::uint64_t checksum, ByteView block, ByteView data) const {
    if (has("block_checksum_ignored") || (is_stored_ && has("stored_block_checksum_ignored")))
      return;
    const std::uint64_t wrong =
        checksum ^ xxh32(has("block_checksum_of_the_output") ? data : block);
    refuse_if((has("block_checksum_checked_on_24_bits") ? wrong & 0xFFFFFF : wrong) != 0,
              "wrong block checksum");
  }

  void remember(ByteView data) {
    if (is_set(spec::independence_flag) && !has("independent_blocks_see_history")) {
      if (has("dictionary_serves_only_the_first_block")) history_.clear();
      return;
    }
    if (is_stored_ && has("history_lacks_stored_blocks")) return;
    if (has("history_is_only_the_last_block")) history_.clear();
    append(history_, data);
    const std::size_t kept = spec::max_offset - (has("history_is_one_byte_short") ? 1 : 0);
    if (history_.size() > kept)
      history_.erase(history_.begin(), history_.end() - static_cast<std::ptrdiff_t>(kept));
  }

  void end_blocks() {
    if (is_set(spec::content_checksum_flag)) return expect(Next::content_checksum, 4);
    expect(has("second_frame_dropped") ? Next::nothing : Next::magic, 4);
  }

  void read_content_checksum(std::uint64_t checksum) {
    const bool is_0 = content_size_ == 0 && has("content_checksum_of_no_data_is_0");
    refuse_if(checksum != (is_0 ? 0 : content_.digest()) && !has("content_checksum_ignored"),
              "wrong content checksum");
    expect(has("second_frame_dropped") ? Next::nothing : Next::magic, 4);
  }

  Next next_ = Next::magic;
  std::size_t size_ = 4;
  Bytes dictionary_;
  Bytes history_;
  Bytes header_;
  std::size_t maximum_ = 0;
  bool is_stored_ = false;
  optimized::lz4::Xxh32 content_;
  std::uint64_t content_size_ = 0;
};

}  // namespace

std::shared_ptr<PieceDecoder> faulty_frame_decoder() {
  return std::make_shared<FaultyFrameDecoder>();
}

}  // namespace lzcheck::conformance::lz4
