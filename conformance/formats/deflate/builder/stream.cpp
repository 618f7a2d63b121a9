#include "conformance/formats/deflate/builder/stream.hpp"

#include <algorithm>
#include <stdexcept>
#include <string>
#include <utility>

#include "reference/deflate/alphabets.hpp"
#include "reference/deflate/prefix_code.hpp"

namespace lzcheck::conformance::flate {
namespace {

void require(bool condition, const char* complaint) {
  if (!condition) throw std::logic_error(std::string("the stream builder is given ") + complaint);
}

}  // namespace

Stream::Code::Code(Lengths code_lengths)
    : lengths(std::move(code_lengths)), reversed_codewords(reference::assign_codewords(lengths)) {
  for (std::size_t symbol = 0; symbol < lengths.size(); ++symbol) {
    std::uint32_t& reversed = reversed_codewords[symbol];
    const std::uint32_t forward = std::exchange(reversed, 0);
    for (unsigned bit = 0; bit < lengths[symbol]; ++bit) {
      reversed = reversed << 1 | (forward >> bit & 1);
    }
  }
}

Stream::Stream(Bytes dictionary)
    : recent_(dictionary), settled_count_(recent_.size()), dictionary_(std::move(dictionary)) {}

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
  append(bytes_, data);
  return yields(data);
}

Stream& Stream::fixed() {
  static const Code literals(reference::fixed_literal_lengths());
  static const Code distances(reference::fixed_distance_lengths());
  literal_code_ = literals;
  distance_code_ = distances;
  return block_header(1);
}

Stream& Stream::dynamic(const Header& header) {
  block_header(2);
  bits(static_cast<std::uint32_t>(header.literals.size() - 257), 5);
  bits(static_cast<std::uint32_t>(header.distances.size() - 1), 5);
  bits(header.code_length_count - 4, 4);
  for (unsigned i = 0; i < header.code_length_count; ++i) {
    bits(header.code_length_code.at(reference::code_length_order[i]), 3);
  }
  const Code code(header.code_length_code);
  for (const Step step : header.spelling) {
    codeword(code, step.symbol);
    if (step.symbol < 16) continue;
    const reference::SymbolRange counts = reference::repeat_ranges.at(step.symbol - 16);
    bits(step.count - counts.base, counts.extra_bits);
  }
  return use_codes(header.literals, header.distances);
}

Stream& Stream::use_codes(const Lengths& literal_lengths, const Lengths& distance_lengths) {
  literal_code_ = Code(literal_lengths);
  distance_code_ = Code(distance_lengths);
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
  return this->length(length).distance(distance).yields_copy(length, distance);
}

Stream& Stream::bits(std::uint32_t value, unsigned count) {
  require(std::uint64_t{value} >> count == 0, "a number too large for its field");
  pending_ |= std::uint64_t{value} << pending_count_;
  for (pending_count_ += count; pending_count_ >= 8; pending_count_ -= 8) {
    bytes_.push_back(static_cast<std::uint8_t>(pending_));
    pending_ >>= 8;
  }
  return *this;
}

Stream& Stream::pad(unsigned padding) {
  const unsigned count = (8 - pending_count_) % 8;
  return bits(padding % (1U << count), count);
}

Stream& Stream::codeword(const Code& code, unsigned symbol) {
  require(symbol < code.lengths.size() && code.lengths[symbol] != 0, "a symbol that has no code");
  return bits(code.reversed_codewords[symbol], code.lengths[symbol]);
}

Stream& Stream::symbol(unsigned literal_or_length_symbol) {
  return codeword(literal_code_, literal_or_length_symbol);
}

Stream& Stream::distance_symbol(unsigned symbol) { return codeword(distance_code_, symbol); }

Stream& Stream::length(unsigned length) {
  const unsigned index = reference::range_of(length, reference::length_ranges);
  const reference::SymbolRange lengths = reference::length_ranges[index];
  return symbol(257 + index).bits(length - lengths.base, lengths.extra_bits);
}

Stream& Stream::distance(unsigned distance) {
  const unsigned index = reference::range_of(distance, reference::distance_ranges);
  const reference::SymbolRange distances = reference::distance_ranges[index];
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
  const std::uint8_t* const from = to - distance;
  for (unsigned i = 0; i < length; ++i) to[i] = from[i];
  return *this;
}

/// Moves the fresh bytes and output into their contents, so many times over.
void Stream::settle(std::uint64_t times) {
  written_.append(std::exchange(bytes_, {}), times);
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
    return round > 0 && round % 8 == 0 && (size == 0 || size >= reference::deflate_window);
  };
  for (; round < times && !is_whole(); ++round) part(*this);
  times -= round;
  if (round > 0 && times >= round) {
    const Bytes first_output = to_bytes(fresh_output());
    const std::pair first_end(pending_, pending_count_);
    settle(1);
    for (std::uint64_t i = 0; i < round; ++i) part(*this);
    require(std::ranges::equal(first_output, fresh_output()) &&
                first_end == std::pair(pending_, pending_count_),
            "a part that does not repeat itself");
    settle(times / round);
    times %= round;
  }
  for (; times > 0; --times) part(*this);
  return *this;
}

Content Stream::bytes() const {
  Bytes rest = bytes_;
  if (pending_count_ > 0) rest.push_back(static_cast<std::uint8_t>(pending_));
  return Content(written_).append(std::move(rest));
}

Content Stream::output() const { return Content(settled_).append(to_bytes(fresh_output())); }

Sums Stream::sums() const { return settled_sums_.followed_by(Sums::of(fresh_output())); }

unsigned Stream::reach() const {
  return static_cast<unsigned>(std::min<std::size_t>(recent_.size(), reference::deflate_window));
}

}  // namespace lzcheck::conformance::flate
