#include "conformance/formats/lz4/builder/frame.hpp"
#include "conformance/formats/lz4/faults/testing/faulty_lz4.hpp"
#include "optimized/lz4/xxh32.hpp"
#include "reference/lz4/format.hpp"
#include "support/io/little_endian.hpp"

namespace lzcheck::conformance::lz4 {

using namespace bytewise;

const std::string_view frame_encoder_faults =
    "never_stores_a_block blocks_of_65537 end_mark_after_a_full_last_block_twice "
    "sums_the_data_of_a_block content_checksum_restarts_at_a_flush "
    "independent_blocks_match_earlier_ones no_frame_for_no_data empty_flush_writes_an_end_mark";

namespace {

using optimized::lz4::xxh32;

class FaultyFrameEncoder final : public PieceEncoder {
 public:
  void reset(ByteView dictionary) override {
    *this = {};
    history_ = to_bytes(dictionary);
  }

  void write(ByteView data, bool is_last, Bytes& stream) override {
    const auto word = [&](std::uint64_t value) { append(stream, to_little_endian(value, 4)); };
    if (!has_header_ && is_last && data.empty() && has("no_frame_for_no_data")) return;
    if (!std::exchange(has_header_, true))
      append(stream, frame_header({.has_block_checksums = true, .has_content_checksum = true}, 0));
    if (!is_last && data.empty() && has("empty_flush_writes_an_end_mark")) word(0);
    if (has("content_checksum_restarts_at_a_flush")) content_ = {};
    content_.add(data);
    const std::size_t full = has("blocks_of_65537") ? 65537 : 65536;
    const bool ends_full = !data.empty() && data.size() % full == 0;
    while (!data.empty()) {
      const ByteView part = take(data, std::min(data.size(), full));
      const Bytes compressed = faulty_encode_block(part, history_);
      const bool is_stored = compressed.size() >= part.size() && !has("never_stores_a_block");
      const ByteView block = is_stored ? part : compressed;
      word(block.size() + (is_stored ? reference::lz4::stored_flag : 0));
      append(stream, block);
      word(xxh32(has("sums_the_data_of_a_block") ? part : block));
      if (has("independent_blocks_match_earlier_ones")) history_ = to_bytes(part);
    }
    if (!is_last) return;
    if (ends_full && has("end_mark_after_a_full_last_block_twice")) word(0);
    word(0);
    word(content_.digest());
  }

 private:
  Bytes history_;
  bool has_header_ = false;
  optimized::lz4::Xxh32 content_;
};

}  // namespace

std::shared_ptr<PieceEncoder> faulty_frame_encoder() {
  return std::make_shared<FaultyFrameEncoder>();
}

}  // namespace lzcheck::conformance::lz4
