#include "conformance/formats/deflate/faults/testing/faulty_encoder.hpp"

#include <algorithm>
#include <utility>

#include "conformance/formats/deflate/faults/testing/faulty_blocks.hpp"
#include "optimized/kernels/checksums.hpp"

namespace lzcheck::conformance::faults {
namespace {

using enum EncoderFault;

constexpr std::size_t block_size = 65536;

/// Encodes one request by a greedy parse, with one match candidate for each hash of four bytes.
class Encoding {
 public:
  Encoding(EncoderFault fault, Framing framing, const Request& request)
      : fault_(fault),
        framing_(framing),
        request_(request),
        data_(request.input.bytes()),
        window_bits_(request.call.window_bits.value_or(15)) {
    if (fault == ignores_the_requested_window) window_bits_ = 15;
  }

  Reply run(Sink& output) {
    Reply reply;
    write_header();
    if (const std::optional<std::uint64_t> place = request_.call.flush) {
      write_blocks(*place, false);
      if (fault_ != flush_holds_back_bits) write_stored({}, false);
      reply.flushed =
          fault_ == flush_holds_back_bits ? whole_bytes() : (bits_.flush(), stream_.size());
    }
    write_blocks(data_.size(), true);
    write_trailer();
    if (fault_ != nothing_for_no_data || !data_.empty()) output.write(stream_);
    return reply;
  }

 private:
  /// A bit writer that counts its bits, to tell how many whole bytes a flush could deliver.
  class CountingWriter final : public reference::BitSink {
   public:
    explicit CountingWriter(Sink& sink) : writer_(sink) {}
    void bit(unsigned value) override { ++count_, writer_.bit(value); }
    void flush() { count_ = (count_ + 7) / 8 * 8, writer_.flush(); }
    std::uint64_t count() const { return count_; }

   private:
    reference::BitWriter writer_;
    std::uint64_t count_ = 0;
  };

  std::uint64_t whole_bytes() const { return bits_.count() / 8; }

  void write_bytes(ByteView bytes) {
    for (const std::uint8_t byte : bytes) bits_.number(byte, 8);
  }

  void write_big_endian(std::uint32_t value) {
    for (const int shift : {24, 16, 8, 0}) bits_.number(value >> shift, 8);
  }

  void write_header() {
    if (framing_ == Framing::gzip) {
      const std::uint8_t flg = fault_ == header_crc                      ? 2
                               : fault_ == extra_field_without_subfields ? 4
                                                                         : 0;
      const Bytes header = {0x1F, 0x8B, 8, flg, 0, 0, 0, 0, 0, 255};
      write_bytes(header);
      if (fault_ == header_crc) bits_.number(optimized::crc32(header), 16);
      if (fault_ == extra_field_without_subfields)
        write_bytes(Bytes{5, 0, 'h', 'e', 'l', 'l', 'o'});
    } else if (framing_ == Framing::zlib) {
      const int declared = fault_ == reaches_past_the_declared_window ? 14 : window_bits_;
      const auto cmf = static_cast<std::uint32_t>(8 + 16 * (declared - 8));
      const std::uint32_t flg = request_.dictionary.empty() ? 0 : 32;
      bits_.number(cmf + 256 * (flg + (31 - (256 * cmf + flg) % 31) % 31), 16);
      if (flg == 0) return;
      const std::uint32_t id = optimized::adler32(request_.dictionary);
      fault_ == dictid_little_endian ? bits_.number(id, 32) : write_big_endian(id);
    }
  }

  std::uint32_t adler32() const {
    if (fault_ != adler32_overflows) return optimized::adler32(data_);
    std::uint32_t low = 1;
    std::uint32_t high = 0;
    for (std::size_t i = 0; i < data_.size(); ++i) {
      high += low += data_[i];
      if (i % 6000 == 5999) low %= 65521, high %= 65521;
    }
    return high % 65521 << 16 | low % 65521;
  }

  void write_trailer() {
    bits_.flush();
    if (framing_ == Framing::zlib) write_big_endian(adler32());
    if (framing_ == Framing::gzip) {
      const bool skips = fault_ == crc32_skips_a_lone_last_byte && data_.size() % block_size == 1 &&
                         data_.size() > 1;
      bits_.number(optimized::crc32(ByteView(data_).first(data_.size() - (skips ? 1 : 0))), 32);
      bits_.number(static_cast<std::uint32_t>(data_.size()) &
                       (fault_ == isize_has_24_bits ? 0xFFFFFF : UINT32_MAX),
                   32);
    }
    if (fault_ == empty_second_member)
      write_bytes(Bytes{0x1F, 0x8B, 8, 0, 0, 0, 0, 0, 0, 255, 3, 0, 0, 0, 0, 0, 0, 0, 0, 0});
    if (fault_ == byte_after_the_end) bits_.number(0, 8);
    bits_.flush();
  }

  void write_stored(ByteView bytes, bool is_final) {
    const std::size_t size =
        std::min<std::size_t>(bytes.size(), fault_ == stored_block_of_65536 ? 65536 : 65535);
    bits_.number(is_final && size == bytes.size() ? 1 : 0, 3);
    bits_.flush();
    bits_.number(static_cast<std::uint32_t>(size), 16);
    bits_.number(static_cast<std::uint32_t>(~size), 16);
    write_bytes(bytes.first(size));
    if (size < bytes.size()) write_stored(bytes.subspan(size), is_final);
  }

  void write_blocks(std::size_t end, bool ends_stream) {
    do {
      const std::size_t start = position_;
      const std::vector<Token> tokens = parse(std::min(end, start + block_size));
      const bool at_edge =
          fault_ == no_final_block_at_a_block_edge && position_ - start == block_size;
      const bool is_final = ends_stream && position_ >= end && !at_edge;
      reference::BitCounter dynamic;
      write_dynamic_block(none, tokens, is_final, dynamic);
      if (tokens.size() > 1000 && dynamic.count() / 8 > position_ - start) {
        write_stored(ByteView(data_).subspan(start, std::min(position_, end) - start), is_final);
      } else {
        write_dynamic_block(fault_, tokens, is_final, bits_);
      }
    } while (position_ < end);
  }

  /// The data's byte at `index`, or zero outside the data, as in a cleared buffer.
  std::uint8_t at(std::size_t index) const { return index < data_.size() ? data_[index] : 0; }

  Match longest_match(std::size_t end) {
    std::uint32_t four = 0;
    for (std::size_t i = 0; i < 4; ++i) four = four << 8 | at(position_ + i);
    const std::size_t last = std::exchange(last_seen_[four * 0x9E3779B1 >> 16], position_ + 1);
    if (last == 0 && fault_ != matches_the_zeros_before_the_data) return {};
    const std::size_t real_distance = position_ + 1 - last;
    const std::size_t distance =
        fault_ == positions_wrap_at_65536 ? real_distance % 65536 : real_distance;
    if (distance == 0 || distance > (std::size_t{1} << window_bits_) +
                                        (fault_ == reaches_one_past_the_window ? 1 : 0))
      return {};
    const bool overruns = fault_ == matches_the_zeros_after_the_data && end == data_.size();
    const std::size_t longest =
        std::min<std::size_t>(fault_ == length_259 ? 259 : 258, overruns ? 258 : end - position_);
    std::uint32_t length = 0;
    while (length < longest && at(position_ + length) == at(position_ + length - real_distance))
      ++length;
    return length < 4 ? Match{} : Match{length, static_cast<std::uint32_t>(distance)};
  }

  std::vector<Token> parse(std::size_t end) {
    std::vector<Token> tokens;
    while (position_ < end) {
      const Match match = longest_match(end);
      tokens.push_back(match.length == 0 ? Token::literal(data_[position_])
                                         : Token::match(match.length, match.distance));
      position_ += tokens.back().length;
      if (fault_ == leaves_a_tail_of_two && match.length == 258 && position_ + 2 == data_.size())
        position_ += 2;
    }
    return tokens;
  }

  EncoderFault fault_;
  Framing framing_;
  const Request& request_;
  Bytes data_;
  int window_bits_;
  std::size_t position_ = 0;
  std::vector<std::size_t> last_seen_ = std::vector<std::size_t>(65536);  ///< Position + 1.
  Bytes stream_;
  MemorySink sink_{stream_};
  CountingWriter bits_{sink_};
};

class FaultyEncoder final : public Subject {
 public:
  FaultyEncoder(EncoderFault fault, Framing framing) : fault_(fault), framing_(framing) {}
  const Capabilities& capabilities() const override { return capabilities_; }
  Reply run(const Request& request, Sink& output) override {
    return Encoding(fault_, framing_, request).run(output);
  }

 private:
  EncoderFault fault_;
  Framing framing_;
  Capabilities capabilities_ = {
      .encode = true, .dictionary = true, .flush = true, .window_bits = true};
};

}  // namespace

std::unique_ptr<Subject> faulty_encoder(EncoderFault fault, Framing framing) {
  return std::make_unique<FaultyEncoder>(fault, framing);
}

}  // namespace lzcheck::conformance::faults
