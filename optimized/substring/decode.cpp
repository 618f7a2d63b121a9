#include "optimized/substring/decode.hpp"

#include "lzcheck/error.hpp"
#include "optimized/deflate/inflate/dynamic_header.hpp"
#include "optimized/substring/window_code.hpp"

namespace lzcheck::optimized::substring {
namespace {

using inflate::Symbol;

class Decoder {
 public:
  Decoder(ByteView stream, unsigned window_bits, std::uint64_t max_output)
      : stream_bits_(8 * std::uint64_t{stream.size()}),
        max_output_(max_output),
        code_(window_bits) {
    input_.open(stream);
  }

  Decoded run() && {
    for (bool last = false; !last;) last = read_block();
    return {std::move(data_), static_cast<std::size_t>((input_.offset() + 7) / 8)};
  }

 private:
  /// Returns BFINAL.
  bool read_block() {
    const std::uint64_t start = input_.offset();
    const std::uint32_t header = take(3);
    switch (header >> 1) {
      case 0:
        read_stored_data();
        break;
      case 1:
        read_messages(inflate::fixed_tables().literals);
        break;
      case 2:
        if (!tables_) tables_ = std::make_unique_for_overwrite<inflate::BlockTables>();
        if (!inflate::DynamicHeader().read(input_, *tables_)) refuse_as_truncated();
        read_messages(tables_->literals);
        break;
      default:
        throw DataError(ErrorKind::reserved_block_type, start, "a block has the reserved type 3");
    }
    return (header & 1) != 0;
  }

  void read_stored_data() {
    input_.skip_to_byte();
    const std::uint32_t size = take(16);
    if ((take(16) ^ size) != 0xFFFF) {
      throw DataError(ErrorKind::stored_length, input_.offset() - 16,
                      "a stored block's NLEN is not the one's complement of its LEN");
    }
    for (std::uint32_t i = 0; i < size; ++i) {
      const std::uint32_t byte = take(8);
      put_byte(byte, input_.offset() - 8);
    }
  }

  void read_messages(const inflate::LiteralTable& literals) {
    while (true) {
      input_.fill();  // Enough for a whole match, unless the input ends.
      const std::uint64_t start = input_.offset();
      const Symbol symbol = literals.decode(input_.buffer.bits);
      const unsigned value = symbol.value(input_.buffer.bits);
      take(symbol.bits);
      if (value == inflate::block_end) return;
      if (value >= Symbol::invalid) refuse_symbol(value, start);
      if (value < inflate::block_end) {
        put_byte(value, start);
      } else {
        read_substring(value - inflate::block_end, start);
      }
    }
  }

  void read_substring(std::uint32_t length, std::uint64_t start) {
    if (data_.empty()) {
      throw DataError(ErrorKind::distance_too_far, start, "a match comes before any data");
    }
    const auto [distance, width] = code_.find(data_, length, input_.buffer.bits);
    take(width);
    require_room(length, start);
    const std::size_t position = data_.size();
    data_.resize(position + length);
    for (std::size_t i = position; i < position + length; ++i) data_[i] = data_[i - distance];
  }

  void put_byte(unsigned byte, std::uint64_t start) {
    require_room(1, start);
    data_.push_back(static_cast<std::uint8_t>(byte));
  }

  std::uint32_t take(unsigned count) {
    if (!input_.has(count)) refuse_as_truncated();
    return input_.take(count);
  }

  void require_room(std::size_t count, std::uint64_t start) const {
    if (count <= max_output_ - data_.size()) return;
    throw DataError(ErrorKind::output_limit, start, "the output exceeds its limit");
  }

  [[noreturn]] void refuse_as_truncated() const {
    throw DataError(ErrorKind::truncated, stream_bits_, "the input ends before the stream does");
  }

  [[noreturn]] static void refuse_symbol(unsigned value, std::uint64_t start) {
    if (value == Symbol::unused) {
      throw DataError(ErrorKind::unused_codeword, start,
                      "no symbol has the codeword that comes next");
    }
    throw DataError(ErrorKind::invalid_symbol, start,
                    "literal/length symbol " + std::to_string(value - Symbol::invalid) +
                        " stands for no length");
  }

  inflate::BitInput input_;
  std::uint64_t stream_bits_;
  std::uint64_t max_output_;
  std::unique_ptr<inflate::BlockTables> tables_;
  WindowCode code_;
  Bytes data_;
};

}  // namespace

Decoded decode(ByteView stream, unsigned window_bits, std::uint64_t max_output) {
  return Decoder(stream, window_bits, max_output).run();
}

}  // namespace lzcheck::optimized::substring
