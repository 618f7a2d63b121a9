#include "conformance/formats/deflate/builder/stream.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <stdexcept>
#include <string>
#include <utility>

#include "reference/deflate/prefix_code.hpp"

namespace lzcheck::conformance::flate {
namespace {

void require(bool condition, const char* complaint) {
  if (!condition) throw std::logic_error(std::string("the stream builder is given ") + complaint);
}

}  // namespace

Stream::Code::Code(std::string_view code_name, Lengths code_lengths)
    : name(code_name),
      lengths(std::move(code_lengths)),
      reversed_codewords(reference::assign_codewords(lengths)) {
  for (std::size_t symbol = 0; symbol < lengths.size(); ++symbol) {
    std::uint32_t& reversed = reversed_codewords[symbol];
    const std::uint32_t forward = std::exchange(reversed, 0);
    for (unsigned bit = 0; bit < lengths[symbol]; ++bit) {
      reversed = reversed << 1 | (forward >> bit & 1);
    }
  }
}

Stream::Stream(Bytes dictionary, const Dialect& dialect)
    : dialect_(dialect),
      recent_(dictionary),
      settled_count_(recent_.size()),
      dictionary_(std::move(dictionary)) {}

Stream& Stream::last(bool is_last) {
  next_is_last_ = is_last;
  return *this;
}

Stream& Stream::mistyped(unsigned type) {
  next_type_ = type;
  return *this;
}

Stream& Stream::block_header(unsigned type) {
  bits(std::exchange(next_is_last_, false) ? 1 : 0, 1);
  return bits(std::exchange(next_type_, std::nullopt).value_or(type), 2);
}

Stream& Stream::stored(ByteView data, unsigned padding) {
  const auto len = static_cast<unsigned>(data.size());
  return stored_as(len, len ^ 0xFFFF, data, padding);
}

Stream& Stream::stored_as(unsigned len, unsigned nlen, ByteView data, unsigned padding) {
  block_header(0).pad(padding).bits(len, 16).bits(nlen, 16);
  buffer_.put(data);
  return yields(data);
}

Stream& Stream::fixed() {
  static const Code literals("literal/length", reference::fixed_literal_lengths());
  static const Code distances("distance", reference::fixed_distance_lengths());
  literal_code_ = literals;
  distance_code_ = distances;
  return block_header(1);
}

Stream& Stream::dynamic(const Header& header) {
  block_header(2).counts(header.literals.size(), header.distances.size(), header.code_length_count);
  code_length_code(header.code_length_code, header.code_length_count);
  for (const Step step : header.spelling) code_length(step);
  return use_codes(header.literals, header.distances);
}

Stream& Stream::counts(std::size_t literals, std::size_t distances, unsigned code_lengths) {
  bits(static_cast<std::uint32_t>(literals - 257), 5);
  bits(static_cast<std::uint32_t>(distances - 1), 5);
  return bits(code_lengths - 4, 4);
}

Stream& Stream::code_length_code(const Lengths& lengths, unsigned count) {
  for (unsigned i = 0; i < count; ++i) bits(lengths.at(reference::code_length_order.at(i)), 3);
  code_length_code_ = Code("code length", lengths);
  return *this;
}

Stream& Stream::code_length(Step step) {
  codeword(code_length_code_, step.symbol);
  if (step.symbol < 16) return *this;
  const reference::SymbolRange repeats = reference::repeat_ranges.at(step.symbol - 16);
  return bits(step.count - repeats.base, repeats.extra_bits);
}

Stream& Stream::use_codes(const Lengths& literal_lengths, const Lengths& distance_lengths) {
  literal_code_ = Code("literal/length", literal_lengths);
  distance_code_ = Code("distance", distance_lengths);
  return *this;
}

Stream& Stream::literal(unsigned byte) {
  require(byte < 256, "a literal above 255");
  recent_.push_back(static_cast<std::uint8_t>(byte));
  return symbol(byte);
}

Stream& Stream::literals(ByteView bytes) {
  for (const std::uint8_t byte : bytes) literal(byte);
  return *this;
}

Stream& Stream::match(unsigned length, unsigned distance) {
  return match_as(reference::symbol_for_length(length), length, distance);
}

Stream& Stream::match_as(unsigned symbol, unsigned length, unsigned distance) {
  return length_as(symbol, length).distance(distance).yields_copy(length, distance);
}

Stream& Stream::bits(std::uint32_t value, unsigned count) {
  require(std::uint64_t{value} >> count == 0, "a number too large for its field");
  buffer_.put(value, count);
  return *this;
}

Stream& Stream::pad(unsigned padding) {
  buffer_.pad(padding);
  return *this;
}

Stream& Stream::codeword(const Code& code, unsigned symbol) {
  if (symbol >= code.lengths.size() || code.lengths[symbol] == 0) {
    throw NoCodeword(
        fmt::format("this block's {} code has no codeword for symbol {}", code.name, symbol));
  }
  return bits(code.reversed_codewords[symbol], code.lengths[symbol]);
}

Stream& Stream::symbol(unsigned literal_or_length_symbol) {
  return codeword(literal_code_, literal_or_length_symbol);
}

Stream& Stream::distance_symbol(unsigned symbol) { return codeword(distance_code_, symbol); }

Stream& Stream::length(unsigned length) {
  return length_as(reference::symbol_for_length(length), length);
}

Stream& Stream::length_as(unsigned symbol, unsigned length) {
  const reference::SymbolRange lengths = dialect_.length_range(symbol);
  return this->symbol(symbol).bits(length - lengths.base, lengths.extra_bits);
}

Stream& Stream::distance(unsigned distance) {
  require(distance <= dialect_.window, "a distance beyond the window");
  const unsigned index = reference::symbol_for_distance(distance);
  const reference::SymbolRange distances = reference::distance_range(index);
  return distance_symbol(index).bits(distance - distances.base, distances.extra_bits);
}

Stream& Stream::yields(ByteView data) {
  append(recent_, data);
  return *this;
}

Stream& Stream::yields_copy(unsigned length, unsigned distance) {
  require(distance >= 1 && distance <= recent_.size(), "a copy from before the output");
  recent_.resize(recent_.size() + length);
  std::uint8_t* const to = recent_.data() + recent_.size() - length;
  // The bytes repeat with the distance as period, so each step can copy all that is there.
  for (unsigned done = 0; done < length; done += distance + done)
    std::copy_n(to - distance, std::min(length - done, distance + done), to + done);
  return *this;
}

void Stream::restart_output(Bytes history) {
  settled_ = {};
  settled_sums_ = {};
  recent_ = std::move(history);
  settled_count_ = recent_.size();
}

void Stream::forget_output(std::size_t batch) {
  if (fresh_output().size() < batch) return;
  settled_sums_ = sums();
  recent_.erase(recent_.begin(), recent_.end() - reach());
  settled_count_ = recent_.size();
}

/// Moves the bytes and output since the last call into `written_` and `settled_`, `times` times.
void Stream::settle(std::uint64_t times) {
  written_.append(std::exchange(buffer_.whole_bytes(), {}), times);
  settled_.append(to_bytes(fresh_output()), times);
  settled_sums_ = settled_sums_.followed_by(Sums::of(fresh_output()).repeated(times));
  settled_count_ = recent_.size();
}

Stream& Stream::repeat(std::uint64_t times, const std::function<void(Stream&)>& part) {
  // A round is a multiple of 8 parts, and so of whole bytes, whose output is empty or fills the
  // window. If the second round ends in the state that it starts in, so does every later one.
  settle(1);
  std::uint64_t round = 0;
  const auto is_whole = [&] {
    const std::size_t size = fresh_output().size();
    return round > 0 && round % 8 == 0 && (size == 0 || size >= dialect_.window);
  };
  for (; round < times && !is_whole(); ++round) part(*this);
  times -= round;
  if (round > 0 && times >= round) {
    const Bytes first_output = to_bytes(fresh_output());
    const auto first_end = buffer_.pending();
    settle(1);
    for (std::uint64_t i = 0; i < round; ++i) part(*this);
    require(std::ranges::equal(first_output, fresh_output()) && first_end == buffer_.pending(),
            "a part that does not repeat itself");
    settle(times / round);
    times %= round;
  }
  for (; times > 0; --times) part(*this);
  return *this;
}

Content Stream::bytes() const { return Content(written_).append(BitBuffer(buffer_).finish()); }

Content Stream::output() const { return Content(settled_).append(to_bytes(fresh_output())); }

Sums Stream::sums() const { return settled_sums_.followed_by(Sums::of(fresh_output())); }

unsigned Stream::reach() const {
  return static_cast<unsigned>(std::min<std::size_t>(recent_.size(), dialect_.window));
}

}  // namespace lzcheck::conformance::flate
