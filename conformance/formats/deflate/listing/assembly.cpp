#include "conformance/formats/deflate/listing/assembly.hpp"

#include <fmt/core.h>

#include "lzcheck/error.hpp"
#include "optimized/kernels/checksums.hpp"
#include "reference/deflate/prefix_code.hpp"
#include "support/text/escape.hpp"

namespace lzcheck::conformance {
namespace {

constexpr std::size_t window = reference::deflate_window;
constexpr std::size_t summed_at_once = 256 * kibibyte;

}  // namespace

void AssembledStream::bit(unsigned value) {
  if (used_ == 0) {
    expect_bits(8);
    bytes_.push_back(0);
  }
  bytes_.back() |= static_cast<std::uint8_t>(value << used_);
  used_ = (used_ + 1) % 8;
}

void AssembledStream::write(ByteView bytes) {
  expect_bits(8 * bytes.size());
  if (used_ == 0) return append(bytes_, bytes);
  for (const std::uint8_t byte : bytes) number(byte, 8);
}

void AssembledStream::big_endian(std::uint32_t value) {
  for (const int shift : {24, 16, 8, 0}) number(value >> shift, 8);
}

void AssembledStream::expect_bits(std::uint64_t count) const {
  if (bytes_.size() + count / 8 > max_size_) {
    throw UsageError("the stream passes the limit of " + counted(max_size_, "byte"));
  }
}

void AssembledData::restart(ByteView dictionary) {
  const ByteView reachable = dictionary.last(std::min(dictionary.size(), window));
  recent_.assign(window - reachable.size(), 0);
  append(recent_, reachable);
  crc32_ = 0;
  adler32_ = 1;
  size_ = 0;
}

void AssembledData::put(ByteView bytes, std::uint32_t times) {
  take_room(std::uint64_t{times} * bytes.size());
  for (std::uint32_t i = 0; i < times; ++i) {
    append(recent_, bytes);
    if (recent_.size() > summed_at_once) sum();
  }
}

void AssembledData::copy(std::uint64_t length, std::uint32_t distance) {
  take_room(length);
  while (length > 0) {
    const std::size_t start = recent_.size();
    const std::size_t count = std::min<std::uint64_t>(length, summed_at_once);
    recent_.resize(start + count);
    // The bytes repeat with the distance as period, so each step can copy all that is there.
    for (std::size_t done = 0; done < count;) {
      const std::size_t step = std::min(count - done, distance + done);
      std::copy_n(&recent_[start - distance], step, &recent_[start + done]);
      done += step;
    }
    length -= count;
    if (recent_.size() > summed_at_once) sum();
  }
}

void AssembledData::take_room(std::uint64_t size) {
  if (size > room_)
    throw UsageError("the data passes its limit by " + counted(size - room_, "byte"));
  room_ -= size;
}

void AssembledData::sum() {
  const ByteView fresh = ByteView(recent_).subspan(window);
  crc32_ = optimized::crc32(fresh, crc32_);
  adler32_ = optimized::adler32(fresh, adler32_);
  size_ += fresh.size();
  recent_.erase(recent_.begin(), recent_.end() - window);
}

AssembledCode::AssembledCode(std::string name, reference::CodeLengths lengths)
    : name_(std::move(name)),
      lengths_(std::move(lengths)),
      codewords_(reference::assign_codewords(lengths_)) {}

unsigned AssembledCode::length_of(unsigned symbol) const {
  if (symbol >= lengths_.size() || lengths_[symbol] == 0) {
    throw UsageError(
        fmt::format("this block's {} code has no codeword for symbol {}", name_, symbol));
  }
  return lengths_[symbol];
}

void AssembledCode::write(unsigned symbol, AssembledStream& stream) const {
  const unsigned length = length_of(symbol);
  stream.codeword(codewords_[symbol], length);
}

}  // namespace lzcheck::conformance
