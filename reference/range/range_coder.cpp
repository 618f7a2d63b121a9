#include "reference/range/range_coder.hpp"

#include <bit>
#include <cmath>

#include "lzcheck/error.hpp"

namespace lzcheck::reference {
namespace {

constexpr std::uint32_t min_range = 1U << 24;

/// Adds with carry. The sum cannot overflow, because each interval lies inside the one before it.
void add(Bytes& number, std::uint64_t amount) {
  for (auto digit = number.rbegin(); amount > 0; ++digit) {
    amount += *digit;
    *digit = static_cast<std::uint8_t>(amount % 256);
    amount /= 256;
  }
}

double information(std::size_t bytes, std::uint32_t range) {
  return 8 * static_cast<double>(bytes) - std::log2(range);
}

}  // namespace

void RangeEncoder::encode(Interval interval) {
  if (interval.count == 0) throw std::invalid_argument("the symbol to encode is excluded");
  const std::uint32_t unit = range_ / interval.total;
  add(low_, std::uint64_t{unit} * interval.below);
  range_ = unit * interval.count;
  while (range_ < min_range) {
    low_.push_back(0);
    range_ *= 256;
  }
}

double RangeEncoder::bits() const { return information(low_.size(), range_); }

RangeDecoder::RangeDecoder(ByteView input, std::size_t start) : input_(input), position_(start) {
  for (int i = 0; i < 4; ++i) read_byte();
}

std::uint32_t RangeDecoder::target(std::uint32_t total) const {
  if (total == 0) {
    throw DataError(ErrorKind::empty_alphabet, offset(),
                    "the stream needs a symbol from an alphabet whose symbols are all excluded");
  }
  const std::uint32_t target = code_ / (range_ / total);
  if (target >= total) {
    throw DataError(ErrorKind::range_overflow, offset(),
                    "the range coder's value lies above the last symbol's interval");
  }
  return target;
}

void RangeDecoder::consume(Interval interval) {
  const std::uint32_t unit = range_ / interval.total;
  code_ -= unit * interval.below;
  range_ = unit * interval.count;
  while (range_ < min_range) {
    read_byte();
    range_ *= 256;
  }
}

std::size_t RangeDecoder::finish() const {
  if (code_ != 0) {
    throw DataError(ErrorKind::reserved_bits, offset(),
                    "the range coder's value is not zero after the last symbol");
  }
  return position_;
}

std::uint64_t RangeDecoder::offset() const {
  return 8 * (position_ - 4) + static_cast<unsigned>(std::countl_zero(range_));
}

double RangeDecoder::bits() const { return information(position_, range_); }

void RangeDecoder::read_byte() {
  if (position_ >= input_.size()) {
    throw DataError(ErrorKind::truncated, 8 * input_.size(),
                    "the input ends before the range coder's last byte");
  }
  code_ = code_ * 256 + input_[position_++];
}

}  // namespace lzcheck::reference
