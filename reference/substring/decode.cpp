#include "reference/substring/decode.hpp"

#include <algorithm>

#include "lzcheck/error.hpp"
#include "reference/deflate/block_codes.hpp"

namespace lzcheck::reference::substring {
namespace {

class Decoder {
 public:
  Decoder(ByteView stream, std::uint32_t window, std::uint64_t max_output, Listener& listener)
      : input_(stream),
        bits_(input_),
        window_(window),
        max_output_(max_output),
        listener_(listener) {}

  Decoded run() && {
    for (bool last = false; !last;) last = read_block();
    return {std::move(data_), static_cast<std::size_t>((bits_.offset() + 7) / 8)};
  }

 private:
  Place here() const { return {bits_.offset(), data_.size()}; }

  /// RFC 1951, 3.2.3. Returns BFINAL.
  bool read_block() {
    const Place start = here();
    const bool last = bits_.bit() == 1;
    const std::uint32_t type = bits_.number(2);
    listener_.block(start, last, type);
    Observer no_observer;
    if (type == 0) read_stored_data();
    if (type == 1) read_messages(fixed_codes().literals);
    if (type == 2) read_messages(read_dynamic_codes(bits_, no_observer).literals);
    if (type == 3) {
      throw DataError(ErrorKind::reserved_block_type, start.bit, "a block has the reserved type 3");
    }
    return last;
  }

  void read_stored_data() {
    bits_.number(bits_.bits_to_boundary());
    const Place start = here();
    const std::uint32_t len = bits_.number(16);
    if (bits_.number(16) != 0xFFFF - len) {
      throw DataError(ErrorKind::stored_length, start.bit + 16,
                      "a stored block's NLEN is not the one's complement of its LEN");
    }
    listener_.stored(start, len);
    for (std::uint32_t i = 0; i < len; ++i) {
      const Place place = here();
      put({static_cast<std::uint8_t>(bits_.number(8))}, place);
    }
  }

  void read_messages(const PrefixCode& literals) {
    while (true) {
      const Place start = here();
      const unsigned symbol = literals.decode(bits_);
      if (symbol == end_of_block) return listener_.block_end(start);
      if (symbol < end_of_block) {
        listener_.literal(start, static_cast<std::uint8_t>(symbol));
        put({static_cast<std::uint8_t>(symbol)}, start);
      } else {
        read_substring(read_length(bits_, symbol, start.bit), start);
      }
    }
  }

  /// The decompressor would "access an equivalent Huffman code of its own".
  void read_substring(std::uint32_t length, Place start) {
    if (data_.empty()) {
      throw DataError(ErrorKind::distance_too_far, start.bit, "a match comes before any data");
    }
    const std::vector<Symbol> code = substring_code(data_, length, window_);
    std::string codeword;
    while (true) {
      const auto symbol = std::ranges::find(code, codeword, &Symbol::codeword);
      if (symbol != code.end()) {
        listener_.match(start, *symbol, code.size());
        return put(symbol->bytes, start);
      }
      codeword += bits_.bit() == 1 ? '1' : '0';
    }
  }

  void put(const Bytes& bytes, Place start) {
    if (data_.size() + bytes.size() > max_output_) {
      throw DataError(ErrorKind::output_limit, start.bit, "the output exceeds its limit");
    }
    append(data_, bytes);
  }

  MemorySource input_;
  BitReader bits_;
  std::uint32_t window_;
  std::uint64_t max_output_;
  Listener& listener_;
  Bytes data_;
};

}  // namespace

Decoded decode(ByteView stream, unsigned window_bits, std::uint64_t max_output,
               Listener& listener) {
  return Decoder(stream, 1U << window_bits, max_output, listener).run();
}

Decoded decode(ByteView stream, unsigned window_bits, std::uint64_t max_output) {
  Listener no_listener;
  return decode(stream, window_bits, max_output, no_listener);
}

}  // namespace lzcheck::reference::substring
