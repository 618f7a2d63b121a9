#include "reference/lzpp/decode.hpp"

#include "lzcheck/error.hpp"
#include "reference/lzpp/exclusions.hpp"
#include "reference/lzpp/models.hpp"
#include "reference/lzpp/three_byte_table.hpp"

namespace lzcheck::reference::lzpp {
namespace {

/// The paper gives only the encoder. Each step here undoes the Writer's step of the same name.
class Reader {
 public:
  Reader(ByteView payload, std::size_t size) : size_(size), coder_(payload, header_size) {}

  bool done() const { return data_.size() == size_; }

  Record read() {
    const std::size_t w = data_.size();
    const SymbolSet excluded = exclusions_.symbols(data_);

    const double start = coder_.bits();
    Message message = {static_cast<Flag>(models_.flag.decode(coder_))};
    const double after_flag = coder_.bits();
    if (message.flag == Flag::substring) message.length = read_length();
    const double after_length = coder_.bits();
    if (message.flag == Flag::substring) {
      message.dn = read_index(message.length, excluded);
      for (std::size_t i = 0; i < message.length; ++i) {
        data_.push_back(data_[data_.size() - 1 - message.dn]);
      }
    } else if (message.flag == Flag::three_bytes) {
      message.length = 3;
      read_sequence(excluded);
    } else {
      data_.push_back(static_cast<std::uint8_t>(read_symbol(message.flag, excluded)));
    }

    exclusions_.update(message);
    return {.w = w,
            .message = message,
            .bytes = ByteView(data_).subspan(w),
            .excluded = excluded,
            .start = start,
            .flag_bits = after_flag - start,
            .length_bits = after_length - after_flag,
            .value_bits = coder_.bits() - after_length};
  }

  Decoded finish() { return {std::move(data_), coder_.finish()}; }

 private:
  std::size_t read_length() {
    const std::size_t limit = size_ - data_.size() + 1;
    std::size_t length = min_dl;
    length += 256 * models_.length_high.decode(coder_, impossible_values(length, 256, limit));
    return length + models_.length_low.decode(coder_, impossible_values(length, 1, limit));
  }

  std::size_t read_index(std::size_t length, const SymbolSet& excluded) {
    const std::size_t w = data_.size();
    std::size_t dn = 0;
    if (length >= 5 && w > 256) {
      dn += 256 * models_.index_middle.decode(coder_, impossible_values(dn, 256, w));
    }
    if (length >= 6 && w > 65536) {
      dn += 65536 * models_.index_high.decode(coder_, impossible_values(dn, 65536, w));
    }
    return dn + models_.index_low.decode(coder_, impossible_low_bytes(dn, data_, excluded));
  }

  void read_sequence(const SymbolSet& excluded) {
    const std::uint64_t start = coder_.offset();
    append(data_, decode_sequence(coder_, data_, excluded));
    if (data_.size() > size_) {
      throw DataError(ErrorKind::invalid_length, start,
                      "a three-byte sequence runs past the length that the header gives");
    }
  }

  unsigned read_symbol(Flag flag, const SymbolSet& excluded) {
    if (data_.empty()) {
      // The first byte has no context, so flag 3 names an alphabet with no symbols.
      return flag == Flag::order_1 ? decode_symbol(coder_, {}) : models_.order_0.decode(coder_);
    }
    SlidingModel& context = models_.order_1[data_.back()];
    if (flag == Flag::order_1) return context.decode(coder_, excluded);
    const unsigned symbol = models_.order_0.decode(coder_, excluded | symbols_in(context.counts()));
    context.update(symbol);
    return symbol;
  }

  std::size_t size_;
  Bytes data_;
  Exclusions exclusions_{Modifications{}};
  Models models_;
  RangeDecoder coder_;
};

}  // namespace

std::size_t declared_size(ByteView payload) {
  if (payload.size() < header_size) {
    throw DataError(ErrorKind::truncated, 8 * payload.size(), "the input ends inside the header");
  }
  std::size_t size = 0;
  for (std::size_t i = 0; i < header_size; ++i) size += std::size_t{payload[i]} << (8 * i);
  return size;
}

Decoded decode(ByteView payload, const Settings& settings, const Observer& observer) {
  const std::size_t size = declared_size(payload);
  if (size > max_payload_data) {
    throw DataError(ErrorKind::invalid_length, 0, "the header declares more than 256 MiB of data");
  }
  if (size > settings.max_output) {
    throw DataError(ErrorKind::output_limit, 0,
                    "the header declares more data than the limit of " +
                        std::to_string(settings.max_output) + " bytes");
  }
  Reader reader(payload, size);
  while (!reader.done()) {
    const Record record = reader.read();
    if (observer) observer(record);
  }
  return reader.finish();
}

}  // namespace lzcheck::reference::lzpp
