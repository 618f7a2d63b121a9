#include "reference/lzpp/writer.hpp"

#include "reference/lzpp/three_byte_table.hpp"

namespace lzcheck::reference::lzpp {

Message Writer::single_symbol() const {
  const bool in_context = w_ > 0 && models_.order_1[data_[w_ - 1]].counts()[data_[w_]] > 0;
  return {in_context ? Flag::order_1 : Flag::order_0};
}

Record Writer::write(const Message& message) {
  const ByteView bytes = data_.subspan(w_, message.length);
  const SymbolSet excluded = exclusions_.symbols(data_.first(w_));

  const double start = coder_.bits();
  models_.flag.encode(coder_, static_cast<unsigned>(message.flag));
  const double after_flag = coder_.bits();
  if (message.flag == Flag::substring) write_length(message.length);
  const double after_length = coder_.bits();
  if (message.flag == Flag::substring) {
    write_index(message, excluded);
  } else if (message.flag == Flag::three_bytes) {
    encode_sequence(coder_, data_.first(w_), excluded, bytes);
  } else {
    write_symbol(message.flag, excluded);
  }

  const Record record = {.w = w_,
                         .message = message,
                         .bytes = bytes,
                         .excluded = excluded,
                         .start = 8 * header_size + start,
                         .flag_bits = after_flag - start,
                         .length_bits = after_length - after_flag,
                         .value_bits = coder_.bits() - after_length};
  exclusions_.update(message);
  w_ += message.length;
  return record;
}

Bytes Writer::payload() const {
  Bytes payload;
  for (std::size_t i = 0; i < header_size; ++i) {
    payload.push_back(static_cast<std::uint8_t>(data_.size() >> (8 * i)));
  }
  append(payload, coder_.stream());
  return payload;
}

/// 2.1.1.2. A length past the end of the data is impossible.
void Writer::write_length(std::size_t length) {
  const std::size_t limit = data_.size() - w_ + 1;
  const auto high = static_cast<unsigned>((length - min_dl) / 256);
  const auto low = static_cast<unsigned>((length - min_dl) % 256);
  models_.length_high.encode(coder_, high, impossible_values(min_dl, 256, limit));
  models_.length_low.encode(coder_, low, impossible_values(min_dl + 256 * high, 1, limit));
}

void Writer::write_index(const Message& message, const SymbolSet& excluded) {
  const auto high = static_cast<unsigned>(message.dn / 65536);
  const auto middle = static_cast<unsigned>(message.dn / 256 % 256);
  const auto low = static_cast<unsigned>(message.dn % 256);
  const bool unrestricted = !modifications_.restricted_indexes;

  if ((message.length >= 5 || unrestricted) && w_ > 256) {  // 2.1.1.3
    models_.index_middle.encode(coder_, middle, impossible_values(0, 256, w_));
  }
  if ((message.length >= 6 || unrestricted) && w_ > 65536) {  // 2.1.1.4
    models_.index_high.encode(coder_, high, impossible_values(256 * middle, 65536, w_));
  }
  models_.index_low.encode(coder_, low,  // 2.1.1.5
                           impossible_low_bytes(message.dn - low, data_.first(w_), excluded));
}

/// 2.1.2.2. The first byte has no context.
void Writer::write_symbol(Flag flag, const SymbolSet& excluded) {
  const unsigned symbol = data_[w_];
  if (w_ == 0 || !modifications_.order_1_contexts) {
    models_.order_0.encode(coder_, symbol, excluded);
    return;
  }
  SlidingModel& context = models_.order_1[data_[w_ - 1]];
  if (flag == Flag::order_1) {  // (a)
    context.encode(coder_, symbol, excluded);
  } else {  // (b)
    models_.order_0.encode(coder_, symbol, excluded | symbols_in(context.counts()));
    context.update(symbol);
  }
}

}  // namespace lzcheck::reference::lzpp
