#include "conformance/formats/recycling/vectors/script.hpp"

#include <algorithm>
#include <stdexcept>

namespace lzcheck::conformance::recycling {
namespace {

std::string bits_of(const flate::Stream& stream) {
  const Bytes bytes = stream.bytes().bytes();
  std::string bits(stream.bit_count(), '0');
  for (std::size_t i = 0; i < bits.size(); ++i) {
    if ((bytes[i / 8] >> i % 8 & 1) != 0) bits[i] = '1';
  }
  return bits;
}

/// Zeros follow the end of `bits`.
const Option& option_that_recycles(const Options& options, std::string bits) {
  bits.resize(32, '0');
  for (const Option& option : options) {
    if (bits.starts_with(option.recycled)) return option;
  }
  throw std::logic_error("no option recycles the start of " + bits);
}

}  // namespace

Script& Script::unpadded(ByteView data) {
  const auto size = static_cast<std::uint32_t>(data.size());
  return unpadded_as(size, size ^ 0xFFFF, data);
}

Script& Script::unpadded_as(std::uint32_t len, std::uint32_t nlen, ByteView data) {
  block_header(0).bits(len, 16).bits(nlen, 16).yields(data);
  for (const std::uint8_t byte : data) bits(byte, 8);
  return *this;
}

Script& Script::choice(unsigned match_length, Options options) {
  length(match_length).yields_copy(match_length, options.front().distance);
  choices_.push_back({bit_count(), distance_lengths(), std::move(options)});
  return *this;
}

Script& Script::bare_match(unsigned match_length, unsigned match_distance) {
  length(match_length);
  return bare_distance(match_distance);
}

Script& Script::bare_distance(unsigned match_distance) {
  write_distance(*this, match_distance);
  return *this;
}

Bytes Script::resolved() const {
  std::string bits = bits_of(*this);
  for (auto choice = choices_.rbegin(); choice != choices_.rend(); ++choice) {
    const Option& option = option_that_recycles(choice->options, bits.substr(choice->offset, 32));
    flate::Stream codeword;
    write_distance(codeword.use_codes({}, choice->distance_lengths), option.distance);
    bits.replace(choice->offset, option.recycled.size(), bits_of(codeword));
  }
  Bytes stream((bits.size() + 7) / 8);
  for (std::size_t i = 0; i < bits.size(); ++i) {
    stream[i / 8] |= static_cast<std::uint8_t>((bits[i] - '0') << i % 8);
  }
  return stream;
}

void Script::write_distance(flate::Stream& stream, unsigned match_distance) const {
  if (design_.distances == RecyclingDesign::Distances::flat) {
    stream.bits(match_distance, 15);
  } else {
    stream.distance(match_distance);
  }
}

}  // namespace lzcheck::conformance::recycling
