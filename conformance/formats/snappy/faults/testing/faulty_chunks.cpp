#include "conformance/formats/snappy/builder/chunks.hpp"
#include "conformance/formats/snappy/faults/testing/faulty_snappy.hpp"
#include "optimized/snappy/crc32c.hpp"
#include "support/io/little_endian.hpp"

namespace lzcheck::conformance::snappy {

using namespace bytewise;

const std::string_view chunk_decoder_faults =
    "identifier_not_required identifier_text_ignored identifier_length_ignored "
    "later_identifier_unchecked later_identifier_refused chunk_length_of_16_bits "
    "type_2_skipped type_7f_skipped type_80_refused padding_must_be_zeros empty_padding_refused "
    "long_skippable_chunk_refused wasteful_chunk_refused empty_chunk_ends_the_stream "
    "empty_uncompressed_chunk_refused chunk_without_a_whole_checksum_skipped "
    "full_uncompressed_chunk_refused uncompressed_maximum_ignored compressed_maximum_ignored "
    "checksum_ignored uncompressed_checksum_ignored empty_chunk_checksum_ignored "
    "checksum_checked_on_31_bits unmasked_checksum_accepted chunks_see_earlier_ones "
    "cut_in_chunk_header_accepted cut_in_chunk_accepted";

const std::string_view chunk_encoder_faults =
    "chunks_of_65537 checksum_not_masked sums_the_compressed_bytes chunks_match_earlier_ones "
    "identifier_lost_after_an_empty_flush writes_chunk_lengths_of_16_bits";

namespace {

using optimized::snappy::crc32c;
using optimized::snappy::masked_crc32c;

class FaultyChunkDecoder final : public PieceDecoder {
 public:
  void reset(ByteView /*dictionary*/) override { *this = {}; }

  std::size_t next_size() const override { return is_in_chunk_ ? length_ : 4; }

  void read(ByteView piece, Bytes& data) override {
    if (has_stopped_) return;
    is_in_chunk_ = !is_in_chunk_;
    if (is_in_chunk_) return read_header(piece);
    if (type_ == spec::identifier_chunk) return read_identifier(piece);
    if (type_ <= spec::uncompressed_chunk) return read_data(piece, data);
    if (type_ != spec::padding_chunk) return;
    refuse_if(piece.empty() && has("empty_padding_refused"), "empty padding");
    refuse_if(has("padding_must_be_zeros") && to_bytes(piece) != Bytes(piece.size()), "padding");
  }

  bool may_end(std::size_t gathered) const override {
    if (is_in_chunk_) return has("cut_in_chunk_accepted");
    return gathered == 0 || has_stopped_ || has("cut_in_chunk_header_accepted");
  }

 private:
  void read_header(ByteView header) {
    type_ = take_number(header, 1);
    length_ = take_number(header, has("chunk_length_of_16_bits") ? 2 : 3);
    refuse_if(
        !has_identifier_ && type_ != spec::identifier_chunk && !has("identifier_not_required"),
        "no identifier");
    const std::uint64_t first = has("type_2_skipped") ? 3 : 2;
    const std::uint64_t last = has("type_7f_skipped") ? 0x7E : has("type_80_refused") ? 0x80 : 0x7F;
    refuse_if(type_ >= first && type_ <= last, "a reserved type");
    refuse_if(length_ > usual_compressed_chunk &&
                  has(type_ == spec::compressed_chunk ? "wasteful_chunk_refused"
                                                      : "long_skippable_chunk_refused"),
              "the chunk is too long");
  }

  void read_identifier(ByteView text) {
    const bool is_later = std::exchange(has_identifier_, true);
    refuse_if(is_later && has("later_identifier_refused"), "a second identifier");
    if (is_later && has("later_identifier_unchecked")) return;
    if (has("identifier_length_ignored")) text = take(text, spec::identifier.size());
    refuse_if(text.size() != spec::identifier.size(), "a wrong identifier");
    refuse_if(
        !std::ranges::equal(text, as_bytes(spec::identifier)) && !has("identifier_text_ignored"),
        "a wrong identifier");
  }

  void read_data(ByteView chunk, Bytes& output) {
    if (chunk.size() < 4 && has("chunk_without_a_whole_checksum_skipped")) return;
    const std::uint64_t checksum = take_number(chunk, 4);
    const bool is_compressed = type_ == spec::compressed_chunk;
    const adapter::OutputBuffer buffer(spec::max_chunk_data *
                                       (has("compressed_maximum_ignored") ? 2 : 1));
    Window window(buffer.span(), history_);
    if (is_compressed) {
      faulty_decode_raw(chunk, window);
    } else {
      refuse_if(chunk.empty() && has("empty_uncompressed_chunk_refused"), "an empty chunk");
      refuse_if(
          chunk.size() + (has("full_uncompressed_chunk_refused") ? 4 : 0) > spec::max_chunk_data &&
              !has("uncompressed_maximum_ignored"),
          "too much data");
    }
    const ByteView data = is_compressed ? window.data() : chunk;
    const std::uint64_t wrong = checksum ^ masked_crc32c(data);
    const bool is_let_pass = has("checksum_ignored") ||
                             (!is_compressed && has("uncompressed_checksum_ignored")) ||
                             (data.empty() && has("empty_chunk_checksum_ignored")) ||
                             (wrong == 1U << 31 && has("checksum_checked_on_31_bits")) ||
                             (has("unmasked_checksum_accepted") && checksum == crc32c(data));
    refuse_if(wrong != 0 && !is_let_pass, "wrong checksum");
    append(output, data);
    has_stopped_ = data.empty() && has("empty_chunk_ends_the_stream");
    if (has("chunks_see_earlier_ones")) history_ = to_bytes(data);
  }

  bool has_identifier_ = false;
  bool is_in_chunk_ = false;
  bool has_stopped_ = false;
  std::uint64_t type_ = 0;
  std::uint64_t length_ = 0;
  Bytes history_;
};

class FaultyChunkEncoder final : public PieceEncoder {
 public:
  void reset(ByteView /*dictionary*/) override { *this = {}; }

  void write(ByteView data, bool is_last, Bytes& stream) override {
    const bool loses_it = data.empty() && !is_last && has("identifier_lost_after_an_empty_flush");
    if (!std::exchange(has_identifier_, true) && !loses_it)
      append(stream, build_framed({}).stream.bytes());
    const std::size_t full = spec::max_chunk_data + (has("chunks_of_65537") ? 1 : 0);
    while (!data.empty()) {
      const ByteView part = take(data, std::min(data.size(), full));
      const Bytes raw = faulty_encode_raw(part, history_);
      const bool is_compressed = raw.size() < part.size();
      const ByteView contents = is_compressed ? raw : part;
      stream.push_back(is_compressed ? spec::compressed_chunk : spec::uncompressed_chunk);
      const std::size_t length = contents.size() + 4;
      append(stream,
             to_little_endian(has("writes_chunk_lengths_of_16_bits") ? length % 65536 : length, 3));
      const ByteView summed = has("sums_the_compressed_bytes") ? contents : part;
      append(stream, to_little_endian(
                         has("checksum_not_masked") ? crc32c(summed) : masked_crc32c(summed), 4));
      append(stream, contents);
      if (has("chunks_match_earlier_ones")) history_ = to_bytes(part);
    }
  }

 private:
  bool has_identifier_ = false;
  Bytes history_;
};

}  // namespace

std::shared_ptr<PieceDecoder> faulty_chunk_decoder() {
  return std::make_shared<FaultyChunkDecoder>();
}

std::shared_ptr<PieceEncoder> faulty_chunk_encoder() {
  return std::make_shared<FaultyChunkEncoder>();
}

}  // namespace lzcheck::conformance::snappy
